package dev.revenant.agent.boot;

import org.jspecify.annotations.Nullable;

/** The way from guarded code to one guard. */
public abstract class GuardSite {
  /**
   * Returns a {@link GuardExit} for the method's end, null, or a boolean to skip the method.
   *
   * @param arguments all of them, where the guard reads several
   * @param argument the one that it reads otherwise, if any
   */
  protected abstract @Nullable Object enter(
      @Nullable Object self,
      @Nullable Object @Nullable [] arguments,
      @Nullable Object argument,
      @Nullable Object result);
}
