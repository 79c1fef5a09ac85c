package dev.revenant.storage.report;

/** Which findings fail a build. Suppressed ones never do. */
public enum FailOn {
  HITS,
  /** Hits, and also leaks, certain or possible, that are not harmless. */
  LEAKS,
  NONE;

  public boolean isMetBy(Report report) {
    return isMetBy(!report.hitGroups().isEmpty(), !report.leaks().isEmpty());
  }

  public boolean isMetBy(boolean hits, boolean leaks) {
    return switch (this) {
      case HITS -> hits;
      case LEAKS -> hits || leaks;
      case NONE -> false;
    };
  }
}
