package dev.revenant.storage.model;

import org.jspecify.annotations.Nullable;

/** Names a lifetime. The number is the one in a hit's message, and is unique within a process. */
public record LifetimeId(int process, long number) {
  /** Null for the number 0, which stands for none in a trace. */
  public static @Nullable LifetimeId orNull(int process, long number) {
    return number == 0 ? null : new LifetimeId(process, number);
  }
}
