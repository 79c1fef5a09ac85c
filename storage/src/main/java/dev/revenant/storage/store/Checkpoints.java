package dev.revenant.storage.store;

import dev.revenant.agent.wire.ByteSink;
import java.util.Map;
import java.util.TreeMap;

/** Copies of a process's census in H2, from which a replay reaches any playhead quickly. */
final class Checkpoints {
  /** Copies grow rarer as the census grows, so that their cost per event stays the same. */
  private static final int EVENTS_PER_COPIED_LIFE = 16;

  private static final int ROW_BYTES = 64 << 10;

  /** The census as it stood before one chunk, in the rows from one up to another. */
  record Checkpoint(int chunk, long highest, long firstRow, long endRow) {}

  private static final Checkpoint START = new Checkpoint(0, 0, 0, 0);

  private final PackedTable table;
  private final int eventsPerCheckpoint;
  private final TreeMap<Integer, Checkpoint> byChunk = new TreeMap<>();
  private long eventsSince;

  Checkpoints(PackedTable table, int eventsPerCheckpoint) {
    this.table = table;
    this.eventsPerCheckpoint = eventsPerCheckpoint;
  }

  /** Copies the census, if it is time to, as it stands between a sealed chunk and the next. */
  void offer(int nextChunk, Chunk sealed, Census census) {
    eventsSince += sealed.eventCount;
    if (eventsSince
        < Math.max(eventsPerCheckpoint, (long) EVENTS_PER_COPIED_LIFE * census.size())) {
      return;
    }
    eventsSince = 0;
    long firstRow = table.nextRow();
    ByteSink row = new ByteSink(1024);
    census.forEach(
        life -> {
          life.writeTo(row);
          if (row.size() >= ROW_BYTES) {
            table.append(row.toArray());
            row.clear();
          }
        });
    table.append(row.toArray());
    byChunk.put(nextChunk, new Checkpoint(nextChunk, census.highest(), firstRow, table.nextRow()));
  }

  Checkpoint latestUpTo(int chunk) {
    Map.Entry<Integer, Checkpoint> found = byChunk.floorEntry(chunk);
    return found == null ? START : found.getValue();
  }

  Census restore(Checkpoint checkpoint) {
    Census census = new Census(checkpoint.highest());
    for (long row = checkpoint.firstRow(); row < checkpoint.endRow(); row++) {
      Life.readAll(table.get(row), census::add);
    }
    return census;
  }
}
