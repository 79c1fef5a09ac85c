package dev.revenant.agent.track.pause;

import dev.revenant.agent.options.PausePlan;
import dev.revenant.agent.send.Journal;
import dev.revenant.agent.stack.Stack;
import dev.revenant.agent.track.Caller;
import dev.revenant.agent.track.LifetimeState;
import dev.revenant.agent.track.MethodName;
import dev.revenant.agent.track.Steps;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.wire.AccessKind;
import dev.revenant.agent.wire.Note;
import dev.revenant.agent.wire.Note.PauseOutcome;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/**
 * Holds a thread before a guard's check, where a hunt's plan says so. It exists only during a hunt.
 * Guards call it with none of the agent's locks held.
 */
public final class Pauses {
  /** A thread that has just been woken still looks as if it waited. */
  private static final int SLICES_UNTIL_STALLED = 5;

  private static final long LONG_NANOS = TimeUnit.MILLISECONDS.toNanos(PausePlan.LONG_MILLIS);

  private final Journal journal;
  private final Steps steps;
  private final boolean watchesUses;
  private final Traps traps;
  private final PauseBudget budget;
  private final HeldThreads held = new HeldThreads();
  private final ThreadLocal<UseBursts> bursts = ThreadLocal.withInitial(UseBursts::new);

  public Pauses(Path planFile, boolean watchesUses, Journal journal, Steps steps)
      throws IOException {
    PausePlan plan = PausePlan.read(planFile);
    this.journal = journal;
    this.steps = steps;
    this.watchesUses = watchesUses;
    traps = new Traps(plan.trials());
    budget = new PauseBudget(PausePlan.ledgerOf(planFile), plan.budgetMillis());
  }

  /**
   * Whether this use gets a step and a stack of its own. An ordinary recording merges a thread's
   * further uses into its first, though it is often the last that lacks protection.
   */
  public boolean watches(ThreadState thread, LifetimeState lifetime, MethodName method) {

    return watchesUses && bursts.get().admit(lifetime.id(), method.name());
  }

  /** Returns whether it held the thread, so that what the guard knows is out of date. */
  public boolean hold(ThreadState thread, LifetimeState lifetime, MethodName method, Stack stack) {
    Trap trap = traps.at(method.name(), stack);
    if (trap == null
        || lifetime.zombie() != null
        || thread.isWithin(ThreadState.ALLOWS_ALL | ThreadState.HIT)) {
      return false;
    }
    HeldThreads.Hold hold = held.begin(trap, lifetime);
    if (hold == null) {
      return false;
    }
    long from = journal.now();
    try {
      if (!budget.take(1)) {
        trap.retire();
        return false;
      }
      Caller step = steps.describe(thread, lifetime, method, 0, stack, null);
      steps.note(lifetime, step, AccessKind.PAUSE, 0);
      PauseOutcome outcome = await(hold, from);
      journal.note(
          new Note.Paused(
              trap.number,
              lifetime.id(),
              thread.id(),
              stack.id(),
              method.name(),
              from,
              journal.now(),
              outcome));
      return true;
    } finally {
      held.end(hold, journal.now() - from);
    }
  }

  /** Lets every thread go on, and holds none from now on. */
  public void end() {
    held.releaseAll();
  }

  /** It sleeps and never parks, which would take a permit that was meant for the program. */
  private PauseOutcome await(HeldThreads.Hold hold, long from) {
    boolean interrupted = false;
    long limit = hold.nanos;
    long paid = 1;
    int stalled = 0;
    try {
      while (hold.lifetime.zombie() == null) {
        long waited = journal.now() - from;
        long due = waited / PauseBudget.SLICE_NANOS + 1 - paid;
        boolean covered = due <= 0 || budget.take(due);
        if (waited >= limit) {
          // Time that other trials did not need may take this one as far as a deadline.
          if (waited >= LONG_NANOS
              || budget.nanosLeft() - traps.claimNanos() < LONG_NANOS - waited) {
            return PauseOutcome.SURVIVED;
          }
          limit = LONG_NANOS;
        }
        if (hold.calledOff || !covered) {
          return PauseOutcome.CUT_SHORT;
        }
        if (due > 0) {
          paid += due;
          stalled = held.isLastToMove(hold) ? stalled + 1 : 0;
          if (stalled >= SLICES_UNTIL_STALLED) {
            return held.isAlone(hold) ? PauseOutcome.STALLED : PauseOutcome.CUT_SHORT;
          }
        }
        try {
          TimeUnit.MILLISECONDS.sleep(1);
        } catch (InterruptedException e) {
          // A thread that the machine had descheduled would see it only later, too.
          interrupted = true;
        }
      }
      return PauseOutcome.DIED;
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
