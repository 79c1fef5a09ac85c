package dev.revenant.storage.query;

import dev.revenant.agent.wire.Event;
import dev.revenant.storage.ingest.LoadedTrace;
import dev.revenant.storage.ingest.RecordedProcess;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.model.recording.TimelineEvent;
import dev.revenant.storage.table.Chunk;
import dev.revenant.storage.table.ChunkTable;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the step next to a playhead. */
public final class Stepping {
  private record Found(RecordedProcess process, Event event) {}

  private static final Comparator<Found> BY_TIME = Comparator.comparingLong(f -> f.event().time);

  private Stepping() {}

  /** The part of the range that is later than the playhead. */
  public static Scope after(Scope scope) {
    long next = scope.playhead() == Scope.END ? Scope.END : scope.playhead() + 1;
    return scope.between(Math.max(scope.from(), next), scope.to()).at(Scope.END);
  }

  /** The part of the range that is earlier than the playhead. */
  public static Scope before(Scope scope) {
    return scope.between(scope.from(), Math.min(scope.to(), Math.max(0, scope.playhead()) - 1));
  }

  public static Optional<TimelineEvent> first(LoadedTrace trace, Scope scope) {
    return candidates(trace, scope, true).min(BY_TIME).flatMap(Stepping::describe);
  }

  public static Optional<TimelineEvent> last(LoadedTrace trace, Scope scope) {
    return candidates(trace, scope, false).max(BY_TIME).flatMap(Stepping::describe);
  }

  private static Stream<Found> candidates(LoadedTrace trace, Scope scope, boolean forwards) {
    return trace.processes(scope).stream().flatMap(p -> find(p, scope, forwards).stream());
  }

  private static Optional<Found> find(RecordedProcess process, Scope scope, boolean forwards) {
    ChunkTable chunks = process.events.chunks;
    long first = chunks.idFrom(scope.from());
    long last = Math.min(chunks.idAfter(scope.until()), chunks.endId() - 1);
    for (long i = 0; i <= last - first; i++) {
      Chunk chunk = chunks.get(forwards ? first + i : last - i);
      Optional<Event> step =
          chunks.events(chunk).stream()
              .filter(event -> event.kind.isStep() && scope.covers(event.time))
              .reduce((earlier, later) -> forwards ? earlier : later);
      if (step.isPresent()) {
        return step.map(event -> new Found(process, event));
      }
    }
    return Optional.empty();
  }

  /** The lifetime's latest step at that time, which is what a playhead there shows. */
  private static Optional<TimelineEvent> describe(Found found) {
    Event event = found.event();
    HistoryFold fold =
        new HistoryFold(found.process(), event.lifetime, event.time, StepWindow.ends(1));
    Optional<Step> step = fold.steps().stream().reduce((earlier, later) -> later);
    return Histories.describe(found.process(), fold.state, event.time)
        .flatMap(of -> step.map(s -> new TimelineEvent(of.id(), of.className(), of.bytes(), s)));
  }
}
