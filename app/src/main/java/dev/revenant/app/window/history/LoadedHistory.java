package dev.revenant.app.window.history;

import dev.revenant.app.window.steps.ThreadLanes;
import dev.revenant.storage.diagnosis.Diagnosis;
import dev.revenant.storage.diagnosis.blame.Suspect;
import dev.revenant.storage.diagnosis.evidence.Evidence;
import dev.revenant.storage.diagnosis.pairing.Decisions;
import dev.revenant.storage.diagnosis.pairing.Pairing;
import dev.revenant.storage.model.Capture;
import dev.revenant.storage.model.History;
import dev.revenant.storage.model.Hit;
import dev.revenant.storage.model.HitId;
import dev.revenant.storage.model.Leak;
import dev.revenant.storage.model.Lifetime;
import dev.revenant.storage.model.Relations;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.store.Store;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that is shown of a lifetime, prepared in the background.
 *
 * @param diagnosis empty while it is still to come, and for a history too long to hold, of which
 *     this is then one page
 * @param byPair the steps that lack a partner, then each reference followed by its release
 */
record LoadedHistory(
    History history,
    List<Hit> hits,
    Optional<Diagnosis> diagnosis,
    Decisions decisions,
    List<Step> unpaired,
    List<Step> byPair,
    ThreadLanes lanes,
    Optional<Capture> capture) {
  static final int MOST_STEPS = 200_000;

  /** A longer history is shown before its diagnosis, which the user would have to wait for. */
  static final int MOST_STEPS_DIAGNOSED_AT_ONCE = 5_000;

  /** Returns {@code previous} itself where nothing has changed, so that views keep their place. */
  static Optional<LoadedHistory> read(
      Store store,
      Subject subject,
      long playhead,
      long offset,
      Decisions decisions,
      @Nullable LoadedHistory previous) {
    Optional<Lifetime> lifetime = store.lifetime(subject.lifetime(), playhead);
    boolean isNew = previous == null || !previous.lifetime().id().equals(subject.lifetime());
    if (lifetime.isPresent()
        && lifetime.get().steps() > (isNew ? MOST_STEPS_DIAGNOSED_AT_ONCE : MOST_STEPS)) {
      return Optional.of(page(store, lifetime.get(), playhead, offset));
    }
    Leak leak = subject.leak();
    Optional<Evidence> evidence =
        leak == null
            ? Evidence.ofLifetime(store, subject.lifetime(), playhead)
            : Evidence.ofLeak(store, leak, playhead);
    return evidence.map(
        read ->
            previous != null && previous.isOf(read, decisions)
                ? previous
                : diagnosed(read, decisions, captureOf(store, read.hits())));
  }

  private boolean isOf(Evidence evidence, Decisions settled) {
    return decisions.equals(settled)
        && diagnosis.map(Diagnosis::evidence).equals(Optional.of(evidence));
  }

  private static LoadedHistory diagnosed(
      Evidence evidence, Decisions decisions, Optional<Capture> capture) {
    Diagnosis diagnosis = Diagnosis.of(evidence, decisions);
    List<Step> unpaired = diagnosis.pairing().unpaired();
    Stream<Step> paired =
        diagnosis.pairing().pairs().stream().flatMap(pair -> Stream.of(pair.taken(), pair.given()));
    List<Step> byPair = Stream.concat(unpaired.stream(), paired).distinct().toList();
    return new LoadedHistory(
        evidence.history(),
        evidence.hits(),
        Optional.of(diagnosis),
        decisions,
        unpaired,
        byPair,
        ThreadLanes.of(evidence.history()),
        capture);
  }

  private static LoadedHistory page(Store store, Lifetime lifetime, long playhead, long offset) {
    List<Step> steps =
        store
            .steps(lifetime.id(), playhead, lifetime.steps() > MOST_STEPS ? offset : 0, MOST_STEPS)
            .rows();
    List<Hit> hits =
        store.hits(Scope.ALL.at(playhead)).stream()
            .filter(hit -> hit.lifetime().equals(lifetime.id()))
            .toList();
    History history = new History(lifetime, steps, Relations.NONE, List.of());
    return new LoadedHistory(
        history,
        hits,
        Optional.empty(),
        Decisions.NONE,
        List.of(),
        List.of(),
        ThreadLanes.of(history),
        captureOf(store, hits));
  }

  /** The bytes come with the first hit, and so are unknown at an earlier playhead. */
  private static Optional<Capture> captureOf(Store store, List<Hit> hits) {
    return hits.stream().findFirst().flatMap(hit -> store.capture(hit.lifetime()));
  }

  Lifetime lifetime() {
    return history.lifetime();
  }

  boolean awaitsDiagnosis() {
    return diagnosis.isEmpty() && lifetime().steps() <= MOST_STEPS;
  }

  Optional<Pairing> pairing() {
    return diagnosis.map(Diagnosis::pairing);
  }

  List<Suspect> suspects() {
    return diagnosis.map(Diagnosis::suspects).orElse(List.of());
  }

  /** The chosen hit or, where none was chosen, the first. */
  Optional<Hit> hit(@Nullable HitId chosen) {
    return hits.stream().filter(hit -> chosen == null || hit.id().equals(chosen)).findFirst();
  }

  Optional<Step> stepOf(Hit hit) {
    return history.steps().stream().filter(step -> hit.id().equals(step.hit())).findFirst();
  }
}
