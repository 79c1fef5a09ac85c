package dev.revenant.storage.hunt;

import dev.revenant.agent.wire.AccessKind;
import dev.revenant.storage.model.CallStack;
import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.StepKind;
import dev.revenant.storage.model.recording.Progress;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.model.recording.TimelineEvent;
import dev.revenant.storage.query.EventFeed;
import dev.revenant.storage.store.Store;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds in a recording the calls that might lose a race with a release. */
public final class Candidates {
  private static final Comparator<Candidate> BEST_FIRST =
      Comparator.comparing(Candidate::rank)
          .thenComparing(candidate -> !candidate.place().isUsers())
          .thenComparingLong(candidate -> candidate.example().step().time());

  private record StackedCall(String method, CallStack stack) {}

  private record PlaceInJvm(int process, CallPlace place) {}

  private final Map<StackedCall, CallPlace> places = new HashMap<>();
  private final Map<PlaceInJvm, Long> arrivals = new HashMap<>();
  private final Map<LifetimeId, Sharing> living = new HashMap<>();
  private final Map<CallPlace, Candidate> found = new LinkedHashMap<>();

  private Candidates() {}

  /** One for each place, the most promising first. */
  public static List<Candidate> in(Store store, Scope scope, Progress progress) {
    Candidates search = new Candidates();
    try (EventFeed feed = store.events(scope, null)) {
      for (TimelineEvent event = feed.next(progress); event != null; event = feed.next(progress)) {
        search.add(event);
      }
    }
    // What a deadline would release may never die in a quick run.
    search.living.values().forEach(sharing -> sharing.conclude(null, search::keep));
    return search.found.values().stream().sorted(BEST_FIRST).toList();
  }

  /** The near misses. They are places to look at, and no findings: a join or a lock looks alike. */
  public static List<Candidate> leads(Store store, Scope scope) {
    return in(store, scope, Progress.NONE).stream()
        .filter(candidate -> candidate.rank() == Candidate.Rank.NEAR_MISS)
        .toList();
  }

  private void add(TimelineEvent event) {
    Step step = event.step();
    if (step.kind() == StepKind.BIRTH) {
      living.put(event.lifetime(), new Sharing(step.thread()));
      return;
    }
    Sharing sharing = living.get(event.lifetime());
    if (sharing == null) {
      return;
    }
    sharing.meet(step);
    if (isGuardedCall(step)) {
      CallPlace place =
          places.computeIfAbsent(
              new StackedCall(step.method(), step.stack()),
              call -> CallPlace.of(call.method(), call.stack()));
      long count = arrivals.merge(new PlaceInJvm(event.lifetime().process(), place), 1L, Long::sum);
      sharing.call(place, event, count - 1);
    }
    sharing.count(step);
    if (step.isDeath()) {
      living.remove(event.lifetime());
      sharing.conclude(step, this::keep);
    }
  }

  private void keep(Candidate candidate) {
    found.merge(candidate.place(), candidate, Candidate::merge);
  }

  private static boolean isGuardedCall(Step step) {
    return step.kind() != StepKind.ZOMBIE
        && step.access() == AccessKind.CALL
        && step.hint().isEmpty()
        && !step.stack().isEmpty();
  }
}
