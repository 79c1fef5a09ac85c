package dev.revenant.agent.instrument.advice;

/**
 * The sites that one method gets. A site is {@link #NONE} where there is no such guard.
 *
 * @param around entered at the start, and left at each return or throw
 * @param brief entered and left at once: at a constructor's return, or else when the method throws
 * @param failed entered when a constructor throws after its superclass's has returned
 * @param onlyUses whether all that the method does to its receiver is to use it
 */
public record MethodPlan(
    int around,
    int brief,
    int failed,
    boolean needsArguments,
    boolean needsResult,
    boolean onlyUses) {
  public static final int NONE = -1;
}
