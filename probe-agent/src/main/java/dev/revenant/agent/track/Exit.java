package dev.revenant.agent.track;

import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * What is left to do when a guarded method ends. Guarded code knows it only as a JDK type, which
 * takes the method's result and whether it threw.
 */
public abstract class Exit implements BiConsumer<@Nullable Object, Boolean> {
  protected final ThreadState thread;

  protected Exit(ThreadState thread) {
    this.thread = thread;
  }

  public abstract void leave(@Nullable Object result, boolean threw);

  @Override
  public void accept(@Nullable Object result, Boolean threw) {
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
