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

  private final @Nullable Sieve sieve;
  private final @Nullable Guard unsieved;

  public Entrance(Guard guard, Threads threads) {
    this(guard, null, null, threads);
  }

  /**
   * Makes an entrance with a sieve.
   *
   * @param unsieved the part of the guard that also acts on the calls that the sieve drops
   */
  public Entrance(Guard guard, @Nullable Sieve sieve, @Nullable Guard unsieved, Threads threads) {
    this.guard = guard;
    this.sieve = sieve;
    this.unsieved = unsieved;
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
      Sieve.Verdict verdict =
          sieve == null ? Sieve.Verdict.PASS : sieve.judge(self, arguments, argument, result);
      Guard acting = verdict == Sieve.Verdict.DROP ? unsieved : guard;
      thread = acting == null ? null : threads.guarded();
      if (acting == null || thread == null) {
        return null;
      }
      thread.inAgent = true;
      if (sieve != null && verdict == Sieve.Verdict.NEW) {
        sieve.learn(self, arguments, argument, result);
      }
      Exit exit = acting.enter(thread, self, arguments, argument, result);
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
