package dev.revenant.storage.query;

import com.carrotsearch.hppc.LongObjectHashMap;
import dev.revenant.agent.wire.AccessKind;
import dev.revenant.agent.wire.Event;
import dev.revenant.agent.wire.EventKind;
import dev.revenant.storage.ingest.LifetimeEvents;
import dev.revenant.storage.ingest.ProcessEvents;
import dev.revenant.storage.ingest.RecordedProcess;
import dev.revenant.storage.model.Lifetime;
import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.model.recording.TimelineEvent;
import dev.revenant.storage.replay.LiveSet;
import dev.revenant.storage.replay.ReplayedLifetime;
import dev.revenant.storage.table.ChunkTable;
import dev.revenant.storage.table.Definitions;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads one process's loaded steps in order, a chunk at a time. Use it within queries. */
public final class StepScan {
  /**
   * A step with the ids that it came with.
   *
   * @param event a step; or a mark, for trimmed steps or for calls whose access is in an earlier
   *     batch
   */
  public record Scanned(Event event, TimelineEvent resolved) {}

  private record Unresolved(String className, long bytes, RawStep step) {}

  private final RecordedProcess process;
  private final Scope scope;
  private final @Nullable LifetimeEvents ofOne;
  private final long endChunk;
  private @Nullable LiveSet living;
  private long chunk;
  private long time;

  /** Of the steps in the range: those of one lifetime, through the index, or of all given null. */
  public StepScan(RecordedProcess process, Scope range, @Nullable Long only) {
    ProcessEvents events = process.events;
    this.process = process;
    scope = range.at(Math.min(range.playhead(), events.latest()));
    if (only == null) {
      long first = events.chunks.idFrom(scope.from());
      ofOne = null;
      chunk = first < events.chunks.endId() ? events.checkpoints.latestUpTo(first) : first;
      time = first < events.chunks.endId() ? events.chunks.get(first).firstTime() : 0;
      endChunk = Math.min(events.chunks.idAfter(scope.until()) + 1, events.chunks.endId());
    } else {
      ofOne = new LifetimeEvents(events, only, scope.until());
      living = new LiveSet(only - 1);
      endChunk = 0;
    }
  }

  /** No later than the time of its next step. */
  long time() {
    return time;
  }

  /** Some more steps, perhaps none, or null at the end. */
  public @Nullable List<Scanned> next() {
    List<Event> events = ofOne == null ? nextChunk() : ofOne.next();
    if (events == null) {
      return null;
    }
    List<Unresolved> steps = new ArrayList<>();
    LongObjectHashMap<RawStep> accesses = new LongObjectHashMap<>();
    for (Event event : events) {
      ReplayedLifetime state = Objects.requireNonNull(living).apply(event);
      time = Math.max(time, event.time);
      if (scope.covers(event.time)) {
        add(event, state, accesses, steps);
      }
    }
    return steps.stream().map(this::resolve).toList();
  }

  private @Nullable List<Event> nextChunk() {
    if (chunk >= endChunk) {
      return null;
    }
    if (living == null) {
      living = process.events.checkpoints.restore(chunk);
    }
    ChunkTable chunks = process.events.chunks;
    return chunks.events(chunks.get(chunk++));
  }

  private void add(
      Event event,
      @Nullable ReplayedLifetime state,
      LongObjectHashMap<RawStep> accesses,
      List<Unresolved> steps) {
    if (event.kind.isStep() || event.kind == EventKind.TRIMMED_STEPS) {
      Unresolved next =
          state == null
              ? afterDeath(event)
              : of(state, new RawStep(event, state.steps, state.count));
      steps.add(next);
      if (event.kind == EventKind.ACCESS) {
        accesses.put(event.lifetime, next.step());
      }
    } else if (event.kind == EventKind.MORE_CALLS && accesses.containsKey(event.lifetime)) {
      accesses.get(event.lifetime).addCalls(event.value);
    } else if (event.kind == EventKind.MORE_CALLS && state != null) {
      RawStep step = RawStep.continuing(state, event);
      accesses.put(event.lifetime, step);
      steps.add(of(state, step));
    }
  }

  private Unresolved of(ReplayedLifetime state, RawStep step) {
    return new Unresolved(process.definitions.type(state.type).className(), state.bytes, step);
  }

  /**
   * Hits and hand-offs are worth a look at the history. Other steps that lack a birth may be
   * millions.
   */
  private Unresolved afterDeath(Event event) {
    if (event.kind == EventKind.ZOMBIE
        ? process.hits.contains(event.value)
        : event.access != AccessKind.CALL) {
      ReplayedLifetime state = Histories.outline(process, event.lifetime, event.time).state;
      String className =
          Histories.describe(process, state, Scope.END)
              .map(Lifetime::className)
              .orElse(Definitions.UNKNOWN_CLASS);
      return new Unresolved(className, state.bytes, new RawStep(event, state.steps, state.count));
    }
    return new Unresolved(Definitions.UNKNOWN_CLASS, 0, new RawStep(event, 0, event.count));
  }

  private Scanned resolve(Unresolved each) {
    Event event = each.step().event;
    LifetimeId id = new LifetimeId(process.number, event.lifetime);
    return new Scanned(
        event, new TimelineEvent(id, each.className(), each.bytes(), each.step().resolve(process)));
  }
}
