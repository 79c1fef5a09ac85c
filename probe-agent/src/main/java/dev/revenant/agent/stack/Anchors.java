package dev.revenant.agent.stack;

import org.jspecify.annotations.Nullable;

/** What lies below the anchors that one thread has run lately. */
public final class Anchors {
  private static final int SLOTS = 16;

  private final long[] anchors = new long[SLOTS];
  private final @Nullable Object[] bases = new Object[SLOTS];

  @Nullable Object baseOf(long anchor) {
    int slot = (int) anchor & (SLOTS - 1);
    return anchors[slot] == anchor ? bases[slot] : null;
  }

  void put(long anchor, Object base) {
    int slot = (int) anchor & (SLOTS - 1);
    anchors[slot] = anchor;
    bases[slot] = base;
  }
}
