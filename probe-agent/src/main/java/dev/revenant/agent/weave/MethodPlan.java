package dev.revenant.agent.weave;

/**
 * The sites that one method gets. A site is {@link #NONE} where there is no such guard.
 *
 * @param around entered at the start, and left at each return or throw
 * @param brief entered and left at once: at a constructor's return, or else when the method throws
 */
record MethodPlan(
    int around, int brief, boolean needsArguments, boolean needsResult, boolean maySkip) {
  static final int NONE = -1;
}
