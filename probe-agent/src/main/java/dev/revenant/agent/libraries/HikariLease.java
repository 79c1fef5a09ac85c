package dev.revenant.agent.libraries;

import dev.revenant.agent.guard.Clauses;
import dev.revenant.agent.guard.Invocation;
import dev.revenant.agent.guard.RuleGuard;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.LifetimeState;
import dev.revenant.agent.track.Lifetimes;
import dev.revenant.agent.track.MethodName;
import dev.revenant.agent.track.ThreadState;
import org.jspecify.annotations.Nullable;

/** Lets a pool entry stand for the connection that is lent from it, to which it has no pointer. */
final class HikariLease extends RuleGuard {
  private final Lifetimes lifetimes;

  HikariLease(Clauses clauses, MethodName method, Lifetimes lifetimes) {
    super(clauses, method);
    this.lifetimes = lifetimes;
  }

  @Override
  protected @Nullable Exit act(ThreadState thread, @Nullable Object subject, Invocation call) {
    LifetimeState connection = lifetimes.find(thread, call.result());
    if (subject != null && connection != null) {
      lifetimes.alias(subject, connection);
    }
    return null;
  }
}
