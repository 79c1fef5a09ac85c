package dev.revenant.storage.store;

/** Counts what a recording holds in memory, so that loading stops before the heap runs out. */
final class MemoryBudget {
  /** A replay, an export or a trimmed trace's next edition holds a second copy at times. */
  private final long limit = Runtime.getRuntime().maxMemory() / 3;

  private long used;

  /** Takes bytes or, if they are negative, gives them back. */
  void charge(long bytes) {
    used += bytes;
  }

  boolean isSpent() {
    return used > limit;
  }
}
