package dev.revenant.storage.diagnosis.pairing;

import java.util.HashMap;
import java.util.Map;

/** What speaks for pairing two entries, less what speaks for leaving either of them unpaired. */
final class Scores {
  private static final double SAME_THREAD = 0.03;
  private static final double CLOSE = 0.3;
  private static final double AT_HOME = 0.35;
  private static final double ERRATIC = 0.8;
  private static final double USE = 0.12;
  private static final double BLAMELESS = -10;
  private static final int NEIGHBOURS_PER_PLACE = 4;

  /** Breaks ties: of one owner's two releases, the later is the one too many. */
  private static final double LATER = 1e-3;

  private final Affinity affinity;
  private final QueueEnds queueEnds;
  private final AnsweringLines lines;
  private final Map<CountingStack, Double> homes = new HashMap<>();

  Scores(Affinity affinity, QueueEnds queueEnds, AnsweringLines lines) {
    this.affinity = affinity;
    this.queueEnds = queueEnds;
    this.lines = lines;
  }

  double of(CountedStep taken, CountedStep given) {
    return affinity.between(taken.site, given.site)
        + queueEnds.fit(taken.site, given.site)
        + CLOSE * closeness(taken, given)
        + (taken.thread() == given.thread() ? SAME_THREAD : 0)
        - guiltOf(taken)
        - guiltOf(given);
  }

  /**
   * 1 for neighbours. The first reference is often the last to go, so its distance says nothing.
   */
  static double closeness(CountedStep taken, CountedStep given) {
    return taken.index == 0 ? 0 : 1 / Math.sqrt(given.index - taken.index);
  }

  private double guiltOf(CountedStep entry) {
    if (entry.isLibrarysEnd()) {
      return BLAMELESS;
    }
    double later = entry.takes() ? 0 : LATER * Math.log1p(entry.index);
    double home = homes.computeIfAbsent(entry.site, this::homeOf);
    return AT_HOME * home
        + (queueEnds.isErratic(entry.site) ? ERRATIC : 0)
        + guiltOf(entry.site.actor)
        + (entry.isUse ? USE : 0)
        + later;
  }

  /** A line among its owner's other lines is less likely to be one end of a hand-off. */
  private double homeOf(CountingStack site) {
    AnsweringLine line = lines.lineOf(site);
    return site.depths.keySet().stream()
        .filter(SharedCode::isTelling)
        .flatMap(
            place ->
                place.sites.stream()
                    .filter(other -> !lines.lineOf(other).equals(line))
                    .limit(NEIGHBOURS_PER_PLACE))
        .mapToDouble(other -> Math.min(1, affinity.between(site, other)))
        .max()
        .orElse(0);
  }

  /** A decision is likelier to be wrong than a rule that every message goes through. */
  private static double guiltOf(CountingStack.Actor actor) {
    return switch (actor) {
      case OWNER -> 0;
      case ON_REQUEST -> -0.1;
      case BASE_CLASS -> -0.25;
      case DISPATCHER -> -0.7;
    };
  }
}
