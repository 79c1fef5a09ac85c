package dev.revenant.storage.diagnosis;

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
  private final HandOffs handOffs;
  private final Blame blame;
  private final Map<Site, Double> homes = new HashMap<>();

  Scores(Affinity affinity, HandOffs handOffs, Blame blame) {
    this.affinity = affinity;
    this.handOffs = handOffs;
    this.blame = blame;
  }

  double of(Entry taken, Entry given) {
    return affinity.between(taken.site, given.site)
        + handOffs.fit(taken.site, given.site)
        + CLOSE * closeness(taken, given)
        + (taken.thread() == given.thread() ? SAME_THREAD : 0)
        - guiltOf(taken)
        - guiltOf(given);
  }

  /**
   * 1 for neighbours. The first reference is often the last to go, so its distance says nothing.
   */
  static double closeness(Entry taken, Entry given) {
    return taken.index == 0 ? 0 : 1 / Math.sqrt(given.index - taken.index);
  }

  private double guiltOf(Entry entry) {
    if (entry.isLibrarysEnd()) {
      return BLAMELESS;
    }
    double later = entry.takes() ? 0 : LATER * Math.log1p(entry.index);
    double home = homes.computeIfAbsent(entry.site, this::homeOf);
    return AT_HOME * home
        + (handOffs.isErratic(entry.site) ? ERRATIC : 0)
        + guiltOf(entry.site.actor)
        + (entry.isUse ? USE : 0)
        + later;
  }

  /** A line among its owner's other lines is less likely to be one end of a hand-off. */
  private double homeOf(Site site) {
    Line line = blame.lineOf(site);
    return site.depths.keySet().stream()
        .filter(Place::isTelling)
        .flatMap(
            place ->
                place.sites.stream()
                    .filter(other -> !blame.lineOf(other).equals(line))
                    .limit(NEIGHBOURS_PER_PLACE))
        .mapToDouble(other -> Math.min(1, affinity.between(site, other)))
        .max()
        .orElse(0);
  }

  /** The application is likelier to be wrong than a library that many have tried. */
  private static double guiltOf(Site.Actor actor) {
    return switch (actor) {
      case APPLICATION -> 0;
      case LIBRARY_ON_REQUEST -> -0.1;
      case BASE_CLASS -> -0.25;
      case LIBRARY -> -0.7;
    };
  }
}
