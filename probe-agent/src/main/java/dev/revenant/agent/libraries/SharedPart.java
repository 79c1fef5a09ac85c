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

/**
 * Makes a part of a newborn stand for its lifetime, since that part is all that its views know of
 * it: the guard or channel of a Lucene input, the array of a recycled page, or the ByteBuffer of
 * one of Jetty's counted buffers.
 */
final class SharedPart extends RuleGuard {
  private final Value part;
  private final Lifetimes lifetimes;

  SharedPart(Clauses clauses, MethodName method, Lifetimes lifetimes, String part) {
    super(clauses, method);
    this.lifetimes = lifetimes;
    this.part = clauses.prepare(part);
  }

  @Override
  protected @Nullable Exit act(ThreadState thread, @Nullable Object subject, Invocation call) {
    Object shared = subject == null ? null : part.of(subject);
    LifetimeState earlier = lifetimes.find(thread, shared);
    // One that another pool has lent has a lifetime of its own.
    if (shared == null || (earlier != null && earlier.refersTo(shared) && !earlier.isDead())) {
      return null;
    }
    LifetimeState lifetime = lifetimes.find(thread, subject);
    if (lifetime != null) {
      lifetimes.alias(shared, lifetime);
    } else if (earlier != null) {
      // It has passed from an owner that was tracked to one that is not.
      lifetimes.unalias(shared);
    }
    return null;
  }
}
