package dev.revenant.agent.libraries;

import dev.revenant.agent.guard.Clauses;
import dev.revenant.agent.guard.Invocation;
import dev.revenant.agent.guard.RuleGuard;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.Lifetime;
import dev.revenant.agent.track.Method;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.Tracker;
import org.jspecify.annotations.Nullable;

/** Lets a pool entry stand for the connection that is lent from it, to which it has no pointer. */
public final class HikariLease extends RuleGuard {
  public HikariLease(Tracker tracker, Clauses clauses, Method method) {
    super(tracker, clauses, method);
  }

  @Override
  protected @Nullable Exit act(ThreadState thread, @Nullable Object subject, Invocation call) {
    Lifetime connection = tracker.lifetimes.find(thread, call.result());
    if (subject != null && connection != null) {
      tracker.lifetimes.alias(subject, connection);
    }
    return null;
  }
}
