package dev.revenant.storage.report;

/** Which findings fail a build. Suppressed ones never do. */
public enum FailOn {
  HITS,
  /** Hits, and also leaks, certain or possible, that are not harmless. */
  LEAKS,
  NONE;

  public boolean isMetBy(Report report) {
    return switch (this) {
      case HITS -> !report.hitGroups().isEmpty();
      case LEAKS -> !report.hitGroups().isEmpty() || !report.leaks().isEmpty();
      case NONE -> false;
    };
  }
}
