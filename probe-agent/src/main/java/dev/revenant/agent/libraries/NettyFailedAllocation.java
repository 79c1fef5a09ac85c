package dev.revenant.agent.libraries;

import dev.revenant.agent.guard.Clauses;
import dev.revenant.agent.guard.Invocation;
import dev.revenant.agent.guard.RuleGuard;
import dev.revenant.agent.reflect.Value;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.LifetimeState;
import dev.revenant.agent.track.Lifetimes;
import dev.revenant.agent.track.MethodName;
import dev.revenant.agent.track.ThreadState;
import org.jspecify.annotations.Nullable;

/** Excuses the buffer object that a pool had made ready when it found no memory for it. */
final class NettyFailedAllocation extends RuleGuard {
  private final Value chunk;
  private final Value length;
  private final Lifetimes lifetimes;

  NettyFailedAllocation(Clauses clauses, MethodName method, Lifetimes lifetimes) {
    super(clauses, method);
    this.lifetimes = lifetimes;
    chunk = clauses.prepare("chunk");
    length = clauses.prepare("length");
  }

  @Override
  protected @Nullable Exit act(ThreadState thread, @Nullable Object subject, Invocation call) {
    LifetimeState newest = thread.lastBorn;
    Object buffer = newest == null ? null : newest.get();
    // Only pooled buffers have both fields, and one that was handed out has a chunk.
    if (newest != null && buffer != null && length.of(buffer) != null && chunk.of(buffer) == null) {
      lifetimes.keep(newest);
    }
    return null;
  }
}
