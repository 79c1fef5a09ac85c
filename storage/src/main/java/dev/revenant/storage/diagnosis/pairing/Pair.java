package dev.revenant.storage.diagnosis.pairing;

import dev.revenant.storage.model.Step;

/**
 * One reference, from the step that took it to the step that gave it back.
 *
 * @param given a release, or the hit of the holder whose reference somebody else released
 */
public record Pair(Step taken, Step given, Basis basis) {
  /** Why two steps are taken to belong together, the surest reason first. */
  public enum Basis {
    BY_HAND("paired by hand"),
    HELD_BY_OBJECT("held by another object"),
    SAME_METHOD("same method"),
    SAME_CLASS("same class"),
    SAME_CALLER("same caller"),
    ELIMINATION("by elimination");

    private final String label;

    Basis(String label) {
      this.label = label;
    }

    public String label() {
      return label;
    }
  }
}
