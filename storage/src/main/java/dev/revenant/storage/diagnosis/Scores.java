package dev.revenant.storage.diagnosis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What speaks for pairing two entries, less what speaks for leaving either of them unpaired. */
final class Scores {
  private static final double SAME_THREAD = 0.1;
  private static final double ADJACENT = 0.3;
  private static final double EQUALLY_OFTEN = 0.15;
  private static final double AT_HOME = 0.3;
  private static final double USE = 0.12;
  private static final double BLAMELESS = -10;

  /** Breaks ties: of one owner's two releases, the later is the one too many. */
  private static final double LATER = 1e-3;

  private final Affinity affinity;
  private final Map<Site, Double> guilt = new HashMap<>();

  Scores(Affinity affinity, List<Entry> entries) {
    this.affinity = affinity;
    List<Site> sites = entries.stream().map(entry -> entry.site).distinct().toList();
    for (Site site : sites) {
      // A site among its owner's other sites is unlikely to be one end of a stranger's hand-off.
      double home =
          sites.stream()
              .filter(other -> other != site)
              .mapToDouble(other -> affinity.between(site, other))
              .max()
              .orElse(0);
      guilt.put(site, AT_HOME * home + guiltOf(site.actor));
    }
  }

  double of(Entry taken, Entry given) {
    double score = affinity.between(taken.site, given.site) - guiltOf(taken) - guiltOf(given);
    score += taken.thread() == given.thread() ? SAME_THREAD : 0;
    score += taken.site.references == given.site.references ? EQUALLY_OFTEN : 0;
    // The first reference is often the last to go, so its distance says nothing.
    return taken.index == 0 ? score : score + ADJACENT / Math.sqrt(given.index - taken.index);
  }

  private double guiltOf(Entry entry) {
    if (entry.isLibrarysEnd()) {
      return BLAMELESS;
    }
    double later = entry.takes() ? 0 : LATER * Math.log1p(entry.index);
    return guilt.getOrDefault(entry.site, 0.0) + (entry.isUse ? USE : 0) + later;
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
