package dev.revenant.storage.hunt;

import dev.revenant.agent.wire.AccessKind;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.StepKind;
import dev.revenant.storage.model.ThreadInfo;
import dev.revenant.storage.model.recording.TimelineEvent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Which threads have called one living object, where, and with whose reference. */
final class Sharing {
  private static final long SOON = TimeUnit.SECONDS.toNanos(2);

  /**
   * A long life's calls are thinned to a few of the latest, which a pause can stretch to its end.
   */
  private static final long SPACING = TimeUnit.MILLISECONDS.toNanos(250);

  private static final int MOST_KEPT = 4;

  private record Visitor(CallPlace place, long thread, boolean retained, boolean published) {}

  private record Visit(TimelineEvent event, long arrival) {
    long time() {
      return event.step().time();
    }
  }

  private final long maker;
  private final Map<Visitor, List<Visit>> visits = new LinkedHashMap<>(4);

  /** Each thread's retains less its releases. */
  private final Map<Long, Integer> balances = new HashMap<>(2);

  /** When each thread last gave back a reference that it had not taken itself. */
  private final Map<Long, Long> repaid = new HashMap<>(2);

  /** Whether another thread can be seen to know the object. */
  private boolean published;

  Sharing(ThreadInfo maker) {
    this.maker = maker.javaId();
  }

  void meet(Step step) {
    if (!published && step.access() == AccessKind.TASK) {
      // The maker's calls so far were on an object that was still its own.
      visits.clear();
    }
    published |= step.access() == AccessKind.TASK || step.thread().javaId() != maker;
  }

  void call(CallPlace place, TimelineEvent event, long arrival) {
    long thread = event.step().thread().javaId();
    Visitor visitor = new Visitor(place, thread, balances.getOrDefault(thread, 0) > 0, published);
    List<Visit> kept = visits.computeIfAbsent(visitor, first -> new ArrayList<>(1));
    Visit visit = new Visit(event, arrival);
    if (kept.isEmpty() || visit.time() - kept.get(kept.size() - 1).time() >= SPACING) {
      kept.add(visit);
      if (kept.size() > MOST_KEPT) {
        kept.remove(0);
      }
    }
  }

  void count(Step step) {
    long thread = step.thread().javaId();
    if (step.change() != 0 && balances.merge(thread, step.change(), Integer::sum) < 0) {
      balances.remove(thread);
      repaid.put(thread, step.time());
    }
  }

  /** Gives the candidates, once the object has died or the recording has ended. */
  void conclude(@Nullable Step death, Consumer<Candidate> action) {
    if (published) {
      visits.forEach((visitor, kept) -> judge(visitor, kept, death, action));
    }
  }

  private void judge(
      Visitor visitor, List<Visit> kept, @Nullable Step death, Consumer<Candidate> action) {
    Step othersDeath = death != null && death.thread().javaId() != visitor.thread ? death : null;
    Visit last = kept.get(kept.size() - 1);
    Visit visit =
        kept.stream()
            .filter(each -> othersDeath == null || othersDeath.time() - each.time() <= SOON)
            .findFirst()
            .orElse(last);
    Candidate.Rank rank;
    if (othersDeath != null
        && othersDeath.time() - visit.time() <= SOON
        && visitor.published
        && !holdsReference(visitor, visit)) {
      rank = Candidate.Rank.NEAR_MISS;
    } else if (othersDeath != null || visitor.thread != maker) {
      rank = Candidate.Rank.FOREIGN;
    } else if (visitor.published) {
      rank = Candidate.Rank.LENT;
    } else {
      return;
    }
    action.accept(
        new Candidate(
            visitor.place, rank, visit.event, othersDeath, visit.arrival, last.arrival, 1));
  }

  private boolean holdsReference(Visitor visitor, Visit visit) {
    return visitor.retained
        || visit.event.step().kind() == StepKind.RELEASE
        || repaid.getOrDefault(visitor.thread, -1L) >= visit.time();
  }
}
