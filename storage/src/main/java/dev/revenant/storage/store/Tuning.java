package dev.revenant.storage.store;

/**
 * The sizes of the store's pieces. No answer depends on them, which tests check with tiny ones.
 *
 * @param eventsPerChunk the number at which a chunk takes no further frame
 * @param eventsPerRun how many events an {@link EventIndex} sorts in memory
 * @param eventsPerCheckpoint how many events a query may have to play to reach its playhead
 */
record Tuning(int eventsPerChunk, int eventsPerRun, int eventsPerCheckpoint) {
  private static final long HEAP_BYTES_PER_SORTED_EVENT = 2_048;

  static final Tuning DEFAULT =
      new Tuning(
          4_096,
          (int) Math.min(1 << 19, Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_SORTED_EVENT),
          1 << 18);
}
