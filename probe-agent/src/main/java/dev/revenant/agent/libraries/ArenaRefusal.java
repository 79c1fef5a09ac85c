package dev.revenant.agent.libraries;

import dev.revenant.agent.guard.Clauses;
import dev.revenant.agent.guard.Invocation;
import dev.revenant.agent.guard.RuleGuard;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.Lifetime;
import dev.revenant.agent.track.Method;
import dev.revenant.agent.track.Refusal;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.Tracker;
import org.jspecify.annotations.Nullable;

/** Reports a call that the JDK refused, even while the closing thread has not yet returned. */
public final class ArenaRefusal extends RuleGuard {
  public ArenaRefusal(Tracker tracker, Clauses clauses, Method method) {
    super(tracker, clauses, method);
  }

  @Override
  protected @Nullable Exit act(ThreadState thread, @Nullable Object subject, Invocation call) {
    Lifetime arena = tracker.lifetimes.find(thread, subject);
    if (arena != null && tracker.counts.confirmDeath(arena)) {
      try {
        tracker.accesses.check(thread, subject, method, "");
      } catch (Refusal needless) {
        // The JDK's own exception is already on its way.
      }
    }
    return null;
  }
}
