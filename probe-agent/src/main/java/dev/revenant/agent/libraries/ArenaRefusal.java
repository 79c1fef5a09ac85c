package dev.revenant.agent.libraries;

import dev.revenant.agent.guard.Clauses;
import dev.revenant.agent.guard.Invocation;
import dev.revenant.agent.guard.RuleGuard;
import dev.revenant.agent.track.Counts;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.LifetimeState;
import dev.revenant.agent.track.Lifetimes;
import dev.revenant.agent.track.MethodName;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.check.Accesses;
import dev.revenant.agent.track.check.Refusal;
import org.jspecify.annotations.Nullable;

/** Reports a call that the JDK refused, even while the closing thread has not yet returned. */
final class ArenaRefusal extends RuleGuard {
  private final Lifetimes lifetimes;
  private final Counts counts;
  private final Accesses accesses;

  ArenaRefusal(
      Clauses clauses, MethodName method, Lifetimes lifetimes, Counts counts, Accesses accesses) {
    super(clauses, method);
    this.lifetimes = lifetimes;
    this.counts = counts;
    this.accesses = accesses;
  }

  @Override
  protected @Nullable Exit act(ThreadState thread, @Nullable Object subject, Invocation call) {
    LifetimeState arena = lifetimes.find(thread, subject);
    if (arena != null && counts.confirmDeath(arena)) {
      try {
        accesses.check(thread, subject, method, "");
      } catch (Refusal needless) {
        // The JDK's own exception is already on its way.
      }
    }
    return null;
  }
}
