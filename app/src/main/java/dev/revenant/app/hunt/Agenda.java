package dev.revenant.app.hunt;

import dev.revenant.agent.options.PausePlan;
import dev.revenant.agent.wire.Note.PauseOutcome;
import dev.revenant.app.hunt.Prospect.Stage;
import dev.revenant.storage.hunt.CallPlace;
import dev.revenant.storage.hunt.Candidate;
import dev.revenant.storage.model.Pause;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;

/** Shares each run's budget among the candidates, and retires those that achieve nothing. */
final class Agenda {
  private final List<Prospect> prospects;
  private final long budgetMillis;
  private final long longMillis;

  /** The time of each prospect in the current plan, in the plan's order. */
  private final Map<Prospect, Long> booked = new LinkedHashMap<>();

  private List<PausePlan.Trial> trials = List.of();
  private long unbooked;

  /** The candidates come the most promising first. */
  Agenda(List<Candidate> candidates, long budgetMillis) {
    prospects = candidates.stream().map(Prospect::new).toList();
    this.budgetMillis = budgetMillis;
    longMillis = Math.min(PausePlan.LONG_MILLIS, budgetMillis);
  }

  int size() {
    return prospects.size();
  }

  int tried() {
    return (int) prospects.stream().filter(Prospect::wasTried).count();
  }

  /** How many were tried, and deserve a longer or a later pause. */
  int unfinished() {
    return (int)
        prospects.stream().filter(it -> it.wasTried() && it.stage() != Stage.SPENT).count();
  }

  /** The next run's plan, which has no trial once the candidates are spent. */
  PausePlan plan() {
    booked.clear();
    unbooked = budgetMillis;
    long othersNeed =
        prospects.stream().filter(Agenda::isOtherAndShort).mapToLong(Prospect::shortMillis).sum();
    long forOthers = Math.min(othersNeed, budgetMillis / 2);
    book(it -> it.isNearMiss() && it.stage() == Stage.SHORT, Prospect::shortMillis, forOthers);
    book(it -> it.isNearMiss() && it.stage() != Stage.LAST_CALL, it -> longMillis, forOthers);
    book(it -> it.stage() != Stage.LONG, Prospect::shortMillis, 0);
    book(it -> it.stage() != Stage.LAST_CALL, it -> longMillis, 0);
    book(it -> true, it -> longMillis, 0);
    // At first, equals pause side by side. If that settles nothing, they take turns.
    List<PausePlan.Trial> planned = new ArrayList<>();
    booked.forEach(
        (prospect, millis) -> {
          int rank = List.of(Candidate.Rank.values()).indexOf(prospect.candidate.rank());
          int turn = prospect.misses() > 0 ? planned.size() : booked.size();
          planned.add(prospect.trial(rank * (booked.size() + 1) + turn, millis));
        });
    trials = planned;
    return new PausePlan(budgetMillis, planned);
  }

  /** The best place in the current plan. */
  CallPlace foremost() {
    return booked.keySet().iterator().next().candidate.place();
  }

  /** Takes the pauses of the run that followed the current plan. */
  void learn(List<Pause> pauses) {
    int number = 0;
    for (Map.Entry<Prospect, Long> entry : booked.entrySet()) {
      int trial = number++;
      List<Pause> own = pauses.stream().filter(pause -> pause.trial() == trial).toList();
      List<Pause> answers = own.stream().filter(pause -> isAnswer(pause, pauses)).toList();
      boolean ranOn = answers.stream().anyMatch(pause -> pause.nanos() / 1_000_000 >= longMillis);
      entry.getKey().learn(own, answers, ranOn || entry.getValue() >= longMillis);
      boolean inVain = pauses.isEmpty() ? trials.get(trial).skip() == 0 : own.isEmpty();
      if (inVain && entry.getKey().misses() > (pauses.isEmpty() ? 0 : 2)) {
        entry.getKey().giveUp();
      }
    }
  }

  private static boolean isOtherAndShort(Prospect prospect) {
    return !prospect.isNearMiss() && prospect.stage() == Stage.SHORT;
  }

  /** A pause that began during this one may have held back the very release that it waited for. */
  private static boolean isAnswer(Pause pause, List<Pause> all) {
    return switch (pause.outcome()) {
      case DIED, STALLED -> true;
      case CUT_SHORT -> false;
      case SURVIVED -> all.stream().noneMatch(other -> outlasts(other, pause));
    };
  }

  private static boolean outlasts(Pause later, Pause pause) {
    return later.lifetime().process() == pause.lifetime().process()
        && later.from() > pause.from()
        && later.from() < pause.to()
        && later.to() > pause.to()
        && later.outcome() != PauseOutcome.DIED;
  }

  /** Raises the time of each that fits, while the budget has more than the reserve left. */
  private void book(Predicate<Prospect> fits, ToLongFunction<Prospect> millis, long reserve) {
    List<Prospect> open =
        prospects.stream()
            .filter(prospect -> prospect.stage() != Stage.SPENT && fits.test(prospect))
            .sorted(Comparator.comparing(Prospect::canWait))
            .toList();
    for (Prospect prospect : open) {
      long wanted = Math.min(millis.applyAsLong(prospect), longMillis);
      long more = wanted - booked.getOrDefault(prospect, 0L);
      if (more > 0 && more <= unbooked - reserve) {
        booked.put(prospect, wanted);
        unbooked -= more;
      }
    }
  }
}
