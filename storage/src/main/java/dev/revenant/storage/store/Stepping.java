package dev.revenant.storage.store;

import dev.revenant.agent.wire.Event;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.model.recording.TimelineEvent;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the step next to a playhead. */
final class Stepping {
  private record Found(RecordedProcess process, Event event) {}

  private static final Comparator<Found> BY_TIME = Comparator.comparingLong(f -> f.event().time);

  private Stepping() {}

  /** The part of the range that is later than the playhead. */
  static Scope after(Scope scope) {
    long next = scope.playhead() == Scope.END ? Scope.END : scope.playhead() + 1;
    return scope.between(Math.max(scope.from(), next), scope.to()).at(Scope.END);
  }

  /** The part of the range that is earlier than the playhead. */
  static Scope before(Scope scope) {
    return scope.between(scope.from(), Math.min(scope.to(), Math.max(0, scope.playhead()) - 1));
  }

  static Optional<TimelineEvent> first(Recording recording, Scope scope) {
    return candidates(recording, scope, true).min(BY_TIME).flatMap(f -> describe(recording, f));
  }

  static Optional<TimelineEvent> last(Recording recording, Scope scope) {
    return candidates(recording, scope, false).max(BY_TIME).flatMap(f -> describe(recording, f));
  }

  private static Stream<Found> candidates(Recording recording, Scope scope, boolean forwards) {
    return recording.processes(scope).stream().flatMap(p -> find(p, scope, forwards).stream());
  }

  private static Optional<Found> find(RecordedProcess process, Scope scope, boolean forwards) {
    List<Chunk> chunks = process.journal.chunksBetween(scope.from(), scope.until());
    for (int i = 0; i < chunks.size(); i++) {
      Chunk chunk = chunks.get(forwards ? i : chunks.size() - 1 - i);
      Optional<Event> step =
          process.journal.eventsOf(chunk).stream()
              .filter(event -> event.kind.isStep() && scope.covers(event.time))
              .reduce((earlier, later) -> forwards ? earlier : later);
      if (step.isPresent()) {
        return step.map(event -> new Found(process, event));
      }
    }
    return Optional.empty();
  }

  /** The lifetime's latest step at that time, which is what a playhead there shows. */
  private static Optional<TimelineEvent> describe(Recording recording, Found found) {
    Event event = found.event();
    Biography biography =
        recording.histories().read(found.process(), event.lifetime, event.time, StepWindow.ends(1));
    Optional<Step> step = biography.steps().stream().reduce((earlier, later) -> later);
    return Histories.describe(found.process(), biography.life, event.time)
        .flatMap(of -> step.map(s -> new TimelineEvent(of.id(), of.className(), of.bytes(), s)));
  }
}
