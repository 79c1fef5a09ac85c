package dev.revenant.agent.guard.rules;

import dev.revenant.agent.guard.Clauses;
import dev.revenant.agent.guard.Guard;
import dev.revenant.agent.profile.Rule;
import dev.revenant.agent.profile.Verb;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.LifetimeState;
import dev.revenant.agent.track.Lifetimes;
import dev.revenant.agent.track.MethodName;
import dev.revenant.agent.track.Steps;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.check.Hits;
import dev.revenant.agent.track.check.Probation;
import dev.revenant.agent.wire.HitKind;
import org.jspecify.annotations.Nullable;

/** The rules that change how the calls within a method are seen. */
final class ScopeGuard extends Guard {
  private final Clauses clauses;
  private final Verb verb;
  private final Lifetimes lifetimes;
  private final Steps steps;
  private final MethodName method;
  private final Hits hits;

  ScopeGuard(Clauses clauses, MethodName method, Lifetimes lifetimes, Steps steps, Hits hits) {
    super(false);
    this.clauses = clauses;
    verb = clauses.rule.verb();
    this.lifetimes = lifetimes;
    this.steps = steps;
    this.method = method;
    this.hits = hits;
  }

  @Override
  protected @Nullable Exit enter(
      ThreadState thread,
      @Nullable Object self,
      @Nullable Object @Nullable [] args,
      @Nullable Object argument,
      @Nullable Object result) {
    if (!clauses.hold(self, args, argument, result)) {
      return null;
    }
    Object subject = clauses.subject(self, args, argument, result);
    return switch (verb) {
      case ALLOW_ALL -> thread.push(0, ThreadState.ALLOWS_ALL, 0);
      case UNTRACKED_INSIDE -> thread.push(0, ThreadState.HIDES_BIRTHS, 0);
      default -> subject == null ? null : enterObject(thread, subject);
    };
  }

  private @Nullable Exit enterObject(ThreadState thread, Object subject) {
    LifetimeState lifetime = lifetimes.find(thread, subject);
    if (lifetime == null) {
      return null;
    }
    // An enclosing call on the object may well catch the refusal.
    boolean onProbation =
        lifetime.isDead()
            && clauses.rule.has(Rule.Flag.UNLESS_REFUSED)
            && !thread.isUsing(lifetime);
    Exit exit = thread.push(lifetime.id(), ThreadState.USES, steps.viewSymbol(lifetime, subject));
    if (!onProbation) {
      return exit;
    }
    Hits.Call use = new Hits.Call(HitKind.USE_AFTER_RELEASE, lifetime, subject, method, "");
    return new Probation(thread, exit, hits, lifetime, use);
  }
}
