package dev.revenant.agent.guard;

import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.ThreadState;
import org.jspecify.annotations.Nullable;

/** Runs at one moment of a guarded method. */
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
   * Returns what to do when the method ends, if anything, or a {@link Skip}. The parameters are
   * those of an {@link Invocation}, which the busiest guards do without: one object for each call
   * would be most of what the agent allocates.
   */
  protected abstract @Nullable Exit enter(
      ThreadState thread,
      @Nullable Object self,
      @Nullable Object @Nullable [] args,
      @Nullable Object argument,
      @Nullable Object result);

  protected boolean isCounting() {
    return counting;
  }
}
