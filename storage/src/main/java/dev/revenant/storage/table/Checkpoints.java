package dev.revenant.storage.table;

import dev.revenant.agent.wire.ByteSink;
import dev.revenant.storage.db.Database;
import dev.revenant.storage.replay.LiveSet;
import dev.revenant.storage.replay.ReplayedLifetime;

/** Copies of a process's live set, from which a replay reaches any playhead quickly. */
public final class Checkpoints {
  /** Copies grow rarer as the set grows, so that their cost per event stays the same. */
  private static final int EVENTS_PER_COPIED_LIFETIME = 16;

  private static final int PART_BYTES = 64 << 10;

  private final Database database;
  private final ChunkTable chunks;
  private final int eventsPerCheckpoint;
  private long eventsSince;
  private int parts;

  public Checkpoints(Database database, ChunkTable chunks, int eventsPerCheckpoint) {
    this.database = database;
    this.chunks = chunks;
    this.eventsPerCheckpoint = eventsPerCheckpoint;
  }

  /** Copies the living, if it is time to, as they stand after the latest chunk. */
  public void offer(int eventsOfChunk, LiveSet living) {
    eventsSince += eventsOfChunk;
    if (eventsSince
        < Math.max(eventsPerCheckpoint, (long) EVENTS_PER_COPIED_LIFETIME * living.size())) {
      return;
    }
    eventsSince = 0;
    parts = 0;
    ByteSink part = new ByteSink(1024);
    living.forEach(
        state -> {
          state.writeTo(part);
          if (part.size() >= PART_BYTES) {
            write(part, living);
          }
        });
    write(part, living);
  }

  /** The latest chunk, up to that one, before which the living can be restored. */
  public long latestUpTo(long chunk) {
    return database
        .first(
            "SELECT bucket FROM internal.checkpoints WHERE bucket BETWEEN ? AND ? ORDER BY bucket DESC",
            row -> row.getLong(1),
            chunks.firstId(),
            chunk)
        .orElse(chunks.firstId());
  }

  public LiveSet restore(long chunk) {
    String where = " FROM internal.checkpoints WHERE bucket = ?";
    LiveSet living =
        new LiveSet(
            database.first("SELECT highest" + where, row -> row.getLong(1), chunk).orElse(0L));
    for (int part : database.select("SELECT part" + where, row -> row.getInt(1), chunk)) {
      database
          .first("SELECT packed" + where + " AND part = ?", row -> row.getBytes(1), chunk, part)
          .ifPresent(packed -> ReplayedLifetime.readAll(packed, living::add));
    }
    return living;
  }

  private void write(ByteSink part, LiveSet living) {
    database.put("internal.checkpoints", chunks.endId(), parts++, living.highest(), part.toArray());
    part.clear();
  }
}
