package dev.revenant.storage.model;

import java.util.Locale;

/** What a step of a history did. */
public enum StepKind {
  /** Also stands for the first sight of an object that was born before the agent came. */
  BIRTH,
  RETAIN,
  RELEASE,
  ACCESS,
  ZOMBIE;

  private final String label = name().toLowerCase(Locale.ROOT);

  /** The name in reports and exports. */
  public String label() {
    return label;
  }

  /** Whether it is a birth, a retain or a release. */
  public boolean changesCount() {
    return this != ACCESS && this != ZOMBIE;
  }
}
