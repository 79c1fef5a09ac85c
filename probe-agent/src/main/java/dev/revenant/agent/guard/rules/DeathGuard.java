package dev.revenant.agent.guard.rules;

import dev.revenant.agent.guard.Clauses;
import dev.revenant.agent.guard.Invocation;
import dev.revenant.agent.guard.RuleGuard;
import dev.revenant.agent.profile.Rule;
import dev.revenant.agent.track.Caller;
import dev.revenant.agent.track.Counts;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.LifetimeState;
import dev.revenant.agent.track.Lifetimes;
import dev.revenant.agent.track.MethodName;
import dev.revenant.agent.track.Steps;
import dev.revenant.agent.track.ThreadState;
import org.jspecify.annotations.Nullable;

/** The death rule: the library itself says that a lifetime is over. */
final class DeathGuard extends RuleGuard {
  private final Lifetimes lifetimes;
  private final Steps steps;
  private final Counts counts;

  DeathGuard(Clauses clauses, MethodName method, Lifetimes lifetimes, Steps steps, Counts counts) {
    super(clauses, method);
    this.lifetimes = lifetimes;
    this.steps = steps;
    this.counts = counts;
  }

  @Override
  protected @Nullable Exit act(ThreadState thread, @Nullable Object subject, Invocation call) {
    LifetimeState lifetime = lifetimes.find(thread, subject);
    if (subject == null || lifetime == null) {
      return null;
    }
    if (!lifetime.isDead()) {
      lifetimes.captures.beforeFree(lifetime.id(), subject);
    }
    if (!counts.confirmDeath(lifetime)) {
      int view = steps.viewSymbol(lifetime, subject);
      String note = clauses.note(call);
      Caller step = steps.describe(thread, lifetime, method, view, steps.stackHere(), note);
      if (clauses.rule.has(Rule.Flag.ABORT)) {
        counts.abort(lifetime, step);
        return null;
      }
      counts.set(lifetime, 0, step);
    }
    counts.saveDeath(lifetime);
    return thread.push(lifetime.id(), ThreadState.USES | ThreadState.COUNTS | ThreadState.KILLS, 0);
  }
}
