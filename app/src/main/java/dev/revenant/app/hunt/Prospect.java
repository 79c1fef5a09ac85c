package dev.revenant.app.hunt;

import static dev.revenant.agent.options.PausePlan.LONG_MILLIS;

import dev.revenant.agent.options.PausePlan;
import dev.revenant.agent.wire.Note.PauseOutcome;
import dev.revenant.storage.hunt.Candidate;
import dev.revenant.storage.model.Pause;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A candidate, and how far the hunt has come with it. */
final class Prospect {
  private static final long SHORTEST_MILLIS = 100;
  private static final long DEAR_MILLIS = 400;

  /** What is to be tried next. */
  enum Stage {
    /** A pause that bridges the gap that the plain run showed. */
    SHORT,
    /** A pause that reaches a deadline. */
    LONG,
    /** A pause at the last call, which may meet a shutdown or work that has piled up. */
    LAST_CALL,
    SPENT
  }

  final Candidate candidate;
  private Stage stage = Stage.SHORT;
  private boolean tried;

  /** The runs that planned a pause for this stage and got no answer. */
  private int misses;

  Prospect(Candidate candidate) {
    this.candidate = candidate;
  }

  Stage stage() {
    return stage;
  }

  boolean wasTried() {
    return tried;
  }

  int misses() {
    return misses;
  }

  boolean isNearMiss() {
    return candidate.rank() == Candidate.Rank.NEAR_MISS;
  }

  /** In a large program, places that are dear or gave no answer must not crowd out the rest. */
  boolean canWait() {
    return misses > 0 || (shortMillis() > DEAR_MILLIS && !candidate.place().isUsers());
  }

  long shortMillis() {
    long gap = TimeUnit.NANOSECONDS.toMillis(candidate.gapNanos());
    return gap > LONG_MILLIS ? SHORTEST_MILLIS : Math.min(LONG_MILLIS, SHORTEST_MILLIS + 2 * gap);
  }

  PausePlan.Trial trial(int priority, long millis) {
    long arrival = stage == Stage.LAST_CALL ? candidate.lastArrival() : candidate.firstArrival();
    List<String> callers =
        candidate.place().callers().stream()
            .map(at -> PausePlan.caller(at.className(), at.method(), Math.max(0, at.line())))
            .toList();
    // Runs differ, and this one may come by less often.
    return new PausePlan.Trial(
        priority, misses == 0 ? arrival : 0, millis, candidate.place().method(), callers);
  }

  /**
   * Moves on by what a run showed.
   *
   * @param pauses its pauses in that run
   * @param answers those among them that ran their course, with no later pause in their way
   * @param wasLong whether it had the longest time that there is
   */
  void learn(List<Pause> pauses, List<Pause> answers, boolean wasLong) {
    tried |= !pauses.isEmpty();
    if (answers.isEmpty()) {
      misses++;
      return;
    }
    misses = 0;
    boolean mayNeedMore = answers.stream().anyMatch(it -> it.outcome() == PauseOutcome.SURVIVED);
    if (stage == Stage.LAST_CALL) {
      stage = Stage.SPENT;
    } else if (mayNeedMore && !wasLong) {
      stage = Stage.LONG;
    } else {
      boolean cameAgain = candidate.lastArrival() > candidate.firstArrival();
      stage = cameAgain && candidate.rank() != Candidate.Rank.LENT ? Stage.LAST_CALL : Stage.SPENT;
    }
  }

  /** For a place that the program did not come to, although nothing stood in its way. */
  void giveUp() {
    stage = Stage.SPENT;
  }
}
