package dev.revenant.agent.stack;

import dev.revenant.agent.boot.CallPath;
import org.jspecify.annotations.Nullable;

/** What lies below the anchors that one thread has run lately. */
final class Anchors {
  private static final int SLOTS = 16;

  /** The recording's. Anchors that an earlier one knew mean nothing to it. */
  private final Object owner;

  private final long[] anchors = new long[SLOTS];
  private final @Nullable Object[] bases = new Object[SLOTS];

  private Anchors(Object owner) {
    this.owner = owner;
  }

  static Anchors of(CallPath path, Object owner) {
    if (path.anchors instanceof Anchors known && known.owner == owner) {
      return known;
    }
    Anchors made = new Anchors(owner);
    path.anchors = made;
    return made;
  }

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
