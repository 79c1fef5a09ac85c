package dev.revenant.storage.ingest;

import dev.revenant.agent.wire.Event;
import dev.revenant.storage.replay.LiveSet;
import dev.revenant.storage.table.Checkpoints;
import dev.revenant.storage.table.ChunkTable;
import java.util.List;

/** Plays a process's events from a checkpoint, to find who was living at a playhead. */
final class Playback {
  private final ChunkTable chunks;
  private final Checkpoints checkpoints;
  private final LiveSet living;
  private long chunk;
  private int event;
  private long playhead = Long.MIN_VALUE;

  Playback(ChunkTable chunks, Checkpoints checkpoints, long firstPlayhead) {
    this.chunks = chunks;
    this.checkpoints = checkpoints;
    chunk = checkpoints.latestUpTo(chunks.idAfter(firstPlayhead));
    living = checkpoints.restore(chunk);
  }

  /** Whether going on from here is possible, and no slower than starting again. */
  boolean leadsTo(long time) {
    return time >= playhead && checkpoints.latestUpTo(chunks.idAfter(time)) <= chunk;
  }

  /** Plays up to a time that is earlier than the process's latest event. */
  LiveSet playTo(long time) {
    playhead = time;
    for (; chunk < chunks.endId(); chunk++, event = 0) {
      List<Event> events = chunks.events(chunks.get(chunk));
      for (; event < events.size(); event++) {
        if (events.get(event).time > time) {
          return living;
        }
        living.apply(events.get(event));
      }
    }
    return living;
  }
}
