package dev.revenant.agent.track;

import dev.revenant.agent.boot.GuardExit;
import org.jspecify.annotations.Nullable;

/** What is left to do when a guarded method ends, with its faults kept from the program. */
public abstract class Exit extends GuardExit {
  protected final ThreadState thread;

  protected Exit(ThreadState thread) {
    this.thread = thread;
  }

  public abstract void leave(@Nullable Object result, boolean threw);

  @Override
  protected void run(@Nullable Object result, boolean threw) {
    thread.inAgent = true;
    try {
      leave(result, threw);
    } catch (Throwable e) {
      // No calls here: the stack may be full.
      thread.faults.latest = e;
      thread.faults.all++;
      thread.faults.counting++;
    } finally {
      thread.inAgent = false;
    }
  }
}
