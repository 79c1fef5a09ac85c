package dev.revenant.agent.guard;

import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.ThreadState;
import org.jspecify.annotations.Nullable;

/** Runs at the entry of a guarded method, with its receiver and arguments. */
public abstract class Guard {

  private final boolean counting;

  /**
   * Makes a guard.
   *
   * @param counting whether a fault in it may leave a count wrong
   */
  protected Guard(boolean counting) {
    this.counting = counting;
  }

  /**
   * Returns what to do when the method ends, if anything, or a {@link Skip}.
   *
   * @param here the call's throwable or path, where one was made ahead
   */
  protected abstract @Nullable Exit enter(
      ThreadState thread,
      @Nullable Object self,
      @Nullable Object @Nullable [] args,
      @Nullable Object here);

  protected boolean isCounting() {
    return counting;
  }

  /** Whether the call will record a stack. It is a forecast: a wrong one only costs time. */
  protected boolean wantsStack(ThreadState thread, Object self) {
    return false;
  }
}
