package dev.revenant.agent.libraries;

import dev.revenant.agent.guard.Clauses;
import dev.revenant.agent.guard.Invocation;
import dev.revenant.agent.guard.RuleGuard;
import dev.revenant.agent.reflect.Value;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.Lifetime;
import dev.revenant.agent.track.Method;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.Tracker;
import org.jspecify.annotations.Nullable;

/** Excuses the buffer object that a pool had made ready when it found no memory for it. */
public final class NettyFailedAllocation extends RuleGuard {
  private final Value chunk;
  private final Value length;

  public NettyFailedAllocation(Tracker tracker, Clauses clauses, Method method) {
    super(tracker, clauses, method);
    chunk = clauses.prepare("chunk");
    length = clauses.prepare("length");
  }

  @Override
  protected @Nullable Exit act(ThreadState thread, @Nullable Object subject, Invocation call) {
    Lifetime newest = thread.lastBorn;
    Object buffer = newest == null ? null : newest.get();
    // Only pooled buffers have both fields, and one that was handed out has a chunk.
    if (newest != null && buffer != null && length.of(buffer) != null && chunk.of(buffer) == null) {
      tracker.lifetimes.keep(newest);
    }
    return null;
  }
}
