package dev.revenant.storage.store;

import dev.revenant.agent.wire.Event;
import java.util.List;

/** Plays a process's events from a checkpoint, to find who was living at a playhead. */
final class Playback {
  private final Journal journal;
  private final Census census;
  private int chunk;
  private int event;
  private long playhead = Long.MIN_VALUE;

  Playback(Journal journal, long firstPlayhead) {
    Checkpoints.Checkpoint checkpoint = checkpointFor(journal, firstPlayhead);
    this.journal = journal;
    this.census = journal.checkpoints().restore(checkpoint);
    this.chunk = checkpoint.chunk();
  }

  /** Whether going on from here is possible, and no slower than starting again. */
  boolean leadsTo(long time) {
    return time >= playhead && checkpointFor(journal, time).chunk() <= chunk;
  }

  /** Plays up to a time that is earlier than the journal's latest event. */
  Census playTo(long time) {
    playhead = time;
    for (; chunk < journal.chunks().size(); chunk++, event = 0) {
      List<Event> events = journal.eventsOf(journal.chunks().get(chunk));
      for (; event < events.size(); event++) {
        if (events.get(event).time > time) {
          return census;
        }
        census.apply(events.get(event));
      }
    }
    return census;
  }

  private static Checkpoints.Checkpoint checkpointFor(Journal journal, long time) {
    return journal.checkpoints().latestUpTo(journal.firstChunkFrom(time + 1));
  }
}
