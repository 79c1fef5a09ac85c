package dev.revenant.agent.instrument.advice;

/**
 * One guard of a method, and what it must be given.
 *
 * @param argument the index of the only one that it reads, or {@link #NO_ARGUMENT} or {@link
 *     #ALL_ARGUMENTS}
 * @param onlyReceiver whether it does nothing for a receiver that was left out
 * @param onlyUses whether all that the method does to its receiver is to use it
 */
public record SitePlan(
    int site, int argument, boolean needsResult, boolean onlyReceiver, boolean onlyUses) {
  public static final int NO_ARGUMENT = -1;
  public static final int ALL_ARGUMENTS = -2;
}
