package dev.revenant.agent.guard;

import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.Faults;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.Threads;
import dev.revenant.agent.track.check.Refusal;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Leads guarded code, which knows it only as a JDK type, to a guard, and lets no fault of the
 * guard's out. It is one class for all guards, so that the compiler needs no interface call.
 */
public final class Entrance
    implements BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> {
  /** What guarded code takes as the order to return at once. */
  private static final Object SKIP = false;

  private static final Object WANTS_STACK = true;

  private final Guard guard;
  private final Threads threads;
  private final Faults faults;
  private final boolean counting;
  private final boolean forecasts;

  public Entrance(Guard guard, Threads threads, boolean takesStacks) {
    this.guard = guard;
    this.threads = threads;
    faults = threads.faults();
    counting = guard.isCounting();
    forecasts = counting && takesStacks;
  }

  /** The second parameter is the arguments or, where the rules use none, perhaps the stack. */
  @Override
  public @Nullable Object apply(@Nullable Object self, @Nullable Object extra) {
    ThreadState thread = null;
    try {
      thread = threads.guarded();
      if (thread == null) {
        return null;
      }
      thread.inAgent = true;
      if (forecasts && extra == null && self != null && guard.wantsStack(thread, self)) {
        return WANTS_STACK;
      }
      Exit exit =
          guard.enter(
              thread,
              self,
              extra instanceof Object[] args ? args : null,
              extra instanceof Object[] ? null : extra);
      return exit instanceof Skip ? SKIP : exit;
    } catch (Refusal refusal) {
      throw refusal.forProgram();
    } catch (Throwable e) {
      // No calls here: the stack may be full.
      faults.latest = e;
      faults.all++;
      faults.counting += counting ? 1 : 0;
      return null;
    } finally {
      if (thread != null) {
        thread.inAgent = false;
      }
    }
  }
}
