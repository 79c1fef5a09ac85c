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
    implements BiFunction<@Nullable Object, @Nullable Object @Nullable [], @Nullable Object> {
  /** What guarded code takes as the order to return at once. */
  private static final Object SKIP = false;

  protected final Tracker tracker;
  private final boolean counting;

  /**
   * Makes a guard.
   *
   * @param counting whether a fault in it may leave a count wrong
   */
  protected Guard(Tracker tracker, boolean counting) {
    this.tracker = tracker;
    this.counting = counting;
  }

  /** Returns what to do when the method ends, if anything, or a {@link Skip}. */
  protected abstract @Nullable Exit enter(
      ThreadState thread, @Nullable Object self, @Nullable Object @Nullable [] args);

  boolean isCounting() {
    return counting;
  }

  @Override
  public final @Nullable Object apply(@Nullable Object self, @Nullable Object @Nullable [] args) {
    ThreadState thread = null;
    try {
      ThreadState current = tracker.active ? tracker.threads.get() : null;
      if (current == null || current.inAgent) {
        return null;
      }
      thread = current;
      thread.inAgent = true;
      Exit exit = enter(thread, self, args);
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
