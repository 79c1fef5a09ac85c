package dev.revenant.agent.guard;

import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.Refusal;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.Tracker;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Runs at the entry of a guarded method, with its receiver and arguments. No fault of its own ever
 * leaves it. Guarded code knows it only as a JDK type.
 */
public abstract class Guard
    implements BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> {
  /** What guarded code takes as the order to return at once. */
  private static final Object SKIP = false;

  private static final Object WANTS_STACK = true;

  protected final Tracker tracker;
  private final boolean counting;
  private final boolean forecasts;

  /**
   * Makes a guard.
   *
   * @param counting whether a fault in it may leave a count wrong
   */
  protected Guard(Tracker tracker, boolean counting) {
    this.tracker = tracker;
    this.counting = counting;
    forecasts = counting && tracker.settings.stacks();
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

  boolean isCounting() {
    return counting;
  }

  /** Whether the call will record a stack. It is a forecast: a wrong one only costs time. */
  boolean wantsStack(ThreadState thread, Object self) {
    return false;
  }

  /** The second parameter is the arguments or, where the rules use none, perhaps the stack. */
  @Override
  public final @Nullable Object apply(@Nullable Object self, @Nullable Object extra) {
    ThreadState thread = null;
    try {
      ThreadState current = tracker.active ? tracker.threads.get() : null;
      if (current == null || current.inAgent) {
        return null;
      }
      thread = current;
      thread.inAgent = true;
      if (forecasts && extra == null && self != null && wantsStack(thread, self)) {
        return WANTS_STACK;
      }
      Exit exit =
          enter(
              thread,
              self,
              extra instanceof Object[] args ? args : null,
              extra instanceof Object[] ? null : extra);
      return exit instanceof Skip ? SKIP : exit;
    } catch (Refusal refusal) {
      throw refusal.forProgram();
    } catch (Throwable e) {
      // No calls here: the stack may be full.
      tracker.faults.latest = e;
      tracker.faults.all++;
      tracker.faults.counting += counting ? 1 : 0;
      return null;
    } finally {
      if (thread != null) {
        thread.inAgent = false;
      }
    }
  }
}
