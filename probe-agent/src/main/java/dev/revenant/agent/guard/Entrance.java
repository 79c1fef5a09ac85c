package dev.revenant.agent.guard;

import dev.revenant.agent.boot.CallPath;
import dev.revenant.agent.boot.GuardSite;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.Faults;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.Threads;
import dev.revenant.agent.track.check.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * Leads guarded code to a guard, and lets no fault of the guard's out. It is one class for all
 * guards, so that the compiler needs no virtual call.
 */
public final class Entrance extends GuardSite {
  /** What guarded code takes as the order to return at once. */
  private static final Object SKIP = false;

  private final Guard guard;
  private final Threads threads;
  private final Faults faults;
  private final boolean counting;

  public Entrance(Guard guard, Threads threads) {
    this.guard = guard;
    this.threads = threads;
    faults = threads.faults();
    counting = guard.isCounting();
  }

  @Override
  protected @Nullable Object enter(
      @Nullable Object self,
      @Nullable Object @Nullable [] arguments,
      @Nullable Object argument,
      @Nullable Object result) {
    ThreadState thread = null;
    try {
      thread = threads.guarded();
      if (thread == null) {
        return null;
      }
      thread.inAgent = true;
      Exit exit = guard.enter(thread, self, arguments, argument, result);
      return exit instanceof Skip ? SKIP : exit;
    } catch (Refusal refusal) {
      CallPath.retractGuard(CallPath.current());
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
