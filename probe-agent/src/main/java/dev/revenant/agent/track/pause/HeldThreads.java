package dev.revenant.agent.track.pause;

import dev.revenant.agent.track.LifetimeState;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The pauses under way. It keeps one from holding back the release that another waits for. */
final class HeldThreads {
  private static final long NANOS_TO_LEAVE = TimeUnit.MILLISECONDS.toNanos(500);

  /** The JVM's own threads outside its topmost group, which never look as if they waited. */
  private static final Set<String> BYSTANDERS = Set.of("DestroyJavaVM", "Common-Cleaner");

  static final class Hold {
    final Thread thread = Thread.currentThread();
    final Trap trap;
    final LifetimeState lifetime;
    final long nanos;
    volatile boolean calledOff;

    private Hold(Trap trap, LifetimeState lifetime) {
      this.trap = trap;
      this.lifetime = lifetime;
      nanos = trap.enter();
    }
  }

  private final List<Hold> holds = new ArrayList<>();
  private boolean over;

  /** Null where the thread is to pass. */
  synchronized @Nullable Hold begin(Trap trap, LifetimeState lifetime) {
    if (!trap.arrive() || over) {
      return null;
    }
    for (Hold other : holds) {
      int lead = trap.trial.priority() - other.trap.trial.priority();
      if (lead > 0 || (lead == 0 && other.lifetime == lifetime)) {
        return null;
      }
    }
    for (Hold other : holds) {
      if (other.lifetime == lifetime) {
        other.calledOff = true;
      }
    }
    Hold hold = new Hold(trap, lifetime);
    holds.add(hold);
    return hold;
  }

  synchronized void end(Hold hold, long nanos) {
    holds.remove(hold);
    hold.trap.leave(nanos);
    notifyAll();
  }

  synchronized boolean isAlone(Hold hold) {
    return holds.equals(List.of(hold));
  }

  /** Whether it is the latest pause, and every thread that is not held waits with no deadline. */
  boolean isLastToMove(Hold hold) {
    List<Thread> held = new ArrayList<>();
    synchronized (this) {
      if (holds.get(holds.size() - 1) != hold) {
        return false;
      }
      for (Hold each : holds) {
        held.add(each.thread);
      }
    }
    ThreadGroup top = hold.thread.getThreadGroup();
    while (top.getParent() != null) {
      top = top.getParent();
    }
    Thread[] threads = new Thread[2 * top.activeCount()];
    for (int i = top.enumerate(threads) - 1; i >= 0; i--) {
      Thread thread = threads[i];
      Thread.State state = thread.getState();
      if ((state == Thread.State.RUNNABLE || state == Thread.State.TIMED_WAITING)
          && !held.contains(thread)
          && !top.equals(thread.getThreadGroup())
          && !BYSTANDERS.contains(thread.getName())) {
        return false;
      }
    }
    return true;
  }

  /** Waits a moment for the threads, so that the trace has their pauses. */
  synchronized void releaseAll() {
    over = true;
    for (Hold hold : holds) {
      hold.calledOff = true;
    }
    long deadline = System.nanoTime() + NANOS_TO_LEAVE;
    try {
      while (!holds.isEmpty() && deadline - System.nanoTime() > 0) {
        TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
