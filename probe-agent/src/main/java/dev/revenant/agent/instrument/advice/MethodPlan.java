package dev.revenant.agent.instrument.advice;

import org.jspecify.annotations.Nullable;

/**
 * The guards that one method gets, by the moments at which they act.
 *
 * @param around entered at the start, and left at each return or throw
 * @param failed the site for a constructor that throws after its superclass's has returned, or
 *     {@link #NONE}
 */
public record MethodPlan(
    @Nullable SitePlan around, @Nullable SitePlan returned, @Nullable SitePlan thrown, int failed) {
  public static final int NONE = -1;
}
