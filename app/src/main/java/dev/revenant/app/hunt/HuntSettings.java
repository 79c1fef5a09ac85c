package dev.revenant.app.hunt;

import dev.revenant.storage.suppress.Suppressions;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How far a hunt goes.
 *
 * @param runs the most runs, the plain one included
 * @param pauseBudget what one run's pauses may add up to, or null for the usual
 * @param methods where not empty, only calls that these methods make are tried
 * @param suppressions the hits that do not end the hunt
 */
public record HuntSettings(
    int runs, @Nullable Duration pauseBudget, List<String> methods, Suppressions suppressions) {
  public static final int USUAL_RUNS = 4;
  public static final HuntSettings USUAL =
      new HuntSettings(USUAL_RUNS, null, List.of(), Suppressions.NONE);

  private static final Duration USUAL_BUDGET = Duration.ofSeconds(8);
  private static final Duration LEAST_BUDGET = Duration.ofMillis(10);
  private static final Duration MOST_BUDGET = Duration.ofHours(24);

  /** Throws {@link IllegalArgumentException} with a message for the user. */
  public HuntSettings {
    if (runs < 2) {
      throw new IllegalArgumentException("runs must be at least 2, since the first has no pauses");
    }
    if (pauseBudget != null
        && (pauseBudget.compareTo(LEAST_BUDGET) < 0 || pauseBudget.compareTo(MOST_BUDGET) > 0)) {
      throw new IllegalArgumentException("pause-budget must be from 10ms to 24h");
    }
    methods = List.copyOf(methods);
  }

  /** A longer program has more candidates. */
  Duration budgetAfter(Duration plainRun) {
    return pauseBudget != null ? pauseBudget : USUAL_BUDGET.plus(plainRun.dividedBy(2));
  }
}
