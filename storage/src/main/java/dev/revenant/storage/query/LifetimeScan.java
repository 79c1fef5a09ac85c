package dev.revenant.storage.query;

import dev.revenant.agent.wire.Event;
import dev.revenant.storage.ingest.LifetimeEvents;
import dev.revenant.storage.ingest.RecordedProcess;
import dev.revenant.storage.model.Lifetime;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.replay.LiveSet;
import dev.revenant.storage.replay.ReplayedLifetime;
import dev.revenant.storage.table.Chunk;
import dev.revenant.storage.table.ChunkTable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads one process's lifetimes as they stand at their end, a chunk at a time and in no order. Use
 * it within queries.
 */
public final class LifetimeScan {
  /** A lifetime with the ids of its birth's thread and stack. */
  public record Scanned(Lifetime lifetime, int thread, int stack) {}

  private final RecordedProcess process;
  private final Scope births;

  /** Those that were born in the range, and whose end is yet to be read. */
  private final LiveSet pending = new LiveSet(0);

  private long chunk;

  public LifetimeScan(RecordedProcess process, Scope births) {
    this.process = process;
    this.births = births;
    chunk = process.events.chunks.idFrom(births.from());
  }

  /** One lifetime or none, through the index. */
  public static List<Scanned> find(RecordedProcess process, long id) {
    ReplayedLifetime living = process.events.living().get(id);
    if (living != null) {
      return List.of(describe(process, living));
    }
    LiveSet alone = new LiveSet(id - 1);
    LifetimeEvents events = new LifetimeEvents(process.events, id, Scope.END);
    for (List<Event> some = events.next(); some != null; some = events.next()) {
      for (Event event : some) {
        ReplayedLifetime state = alone.apply(event);
        if (state != null && !state.isLiving()) {
          return List.of(describe(process, state));
        }
      }
    }
    return List.of();
  }

  /** Some more lifetimes, perhaps none, or null at the end. */
  public @Nullable List<Scanned> next() {
    ChunkTable chunks = process.events.chunks;
    Chunk current = chunk < chunks.endId() ? chunks.get(chunk++) : null;
    if (current == null || (current.firstTime() > births.until() && pending.size() == 0)) {
      return null;
    }
    List<Scanned> found = new ArrayList<>();
    long highest = current.highestBefore();
    for (Event event : chunks.events(current)) {
      if (LiveSet.isNewBirth(event, highest)) {
        highest = event.lifetime;
        begin(event, found);
      } else if (pending.get(event.lifetime) != null) {
        ReplayedLifetime state = pending.apply(event);
        if (state != null && !state.isLiving()) {
          found.add(describe(process, state));
        }
      }
    }
    return found;
  }

  private void begin(Event birth, List<Scanned> found) {
    if (births.covers(birth.time)) {
      ReplayedLifetime stillLiving = process.events.living().get(birth.lifetime);
      if (stillLiving == null) {
        pending.apply(birth);
      } else {
        found.add(describe(process, stillLiving));
      }
    }
  }

  private static Scanned describe(RecordedProcess process, ReplayedLifetime state) {
    return new Scanned(
        Histories.describe(process, state, Scope.END).orElseThrow(), state.thread, state.stack);
  }
}
