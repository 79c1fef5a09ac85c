package dev.revenant.agent.boot;

import org.jspecify.annotations.Nullable;

/** What a guard has left to do when its method ends. */
public abstract class GuardExit {
  /** Gets the exception as the result, where the method threw. It lets nothing out. */
  protected abstract void run(@Nullable Object result, boolean threw);
}
