package dev.revenant.storage.table;

/**
 * The sizes of the store's pieces. No answer depends on them, which tests check with tiny ones.
 *
 * @param eventsPerChunk the number at which a chunk takes no further frame
 * @param shelves how many blocks an {@link EventIndex} fills at once, in memory
 * @param blockBytes the size at which such a block goes to H2
 * @param eventsPerCheckpoint how many events a query may have to play to reach its playhead
 * @param definitionBytes how much of the stacks and names gathers before it goes to H2
 */
public record Tuning(
    int eventsPerChunk, int shelves, int blockBytes, int eventsPerCheckpoint, int definitionBytes) {
  private static final long HEAP = Runtime.getRuntime().maxMemory();

  public static final Tuning DEFAULT =
      new Tuning(
          4_096,
          (int) Math.min(256, HEAP >> 20),
          6 << 10,
          1 << 18,
          (int) Math.min(4 << 20, HEAP >> 8));
}
