package dev.revenant.storage.model;

/**
 * Lifetimes that were never released.
 *
 * @param certain whether they were collected while alive; otherwise they were alive at exit
 */
public record Leak(boolean certain, Cohort cohort) {
  /** Whether they hold only heap memory, so that nothing is lost. */
  public boolean harmless() {
    return cohort.traits().harmless();
  }

  /**
   * What a static initialiser makes is meant to last. If it was collected it is a leak all the
   * same, unless the initialiser is the library's own.
   */
  public boolean isConstant() {
    return cohort.birthStack().frames().stream()
        .filter(frame -> frame.method().equals("<clinit>"))
        .findFirst()
        .filter(initialiser -> !certain || !initialiser.isApplication())
        .isPresent();
  }
}
