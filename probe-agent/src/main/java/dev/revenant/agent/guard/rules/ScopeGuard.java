package dev.revenant.agent.guard.rules;

import dev.revenant.agent.guard.Clauses;
import dev.revenant.agent.guard.Guard;
import dev.revenant.agent.profile.Verb;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.LifetimeState;
import dev.revenant.agent.track.Lifetimes;
import dev.revenant.agent.track.Steps;
import dev.revenant.agent.track.ThreadState;
import org.jspecify.annotations.Nullable;

/** The rules that record nothing, but change how the calls within a method are seen. */
final class ScopeGuard extends Guard {
  private final Clauses clauses;
  private final Verb verb;
  private final Lifetimes lifetimes;
  private final Steps steps;

  ScopeGuard(Clauses clauses, Lifetimes lifetimes, Steps steps) {
    super(false);
    this.clauses = clauses;
    verb = clauses.rule.verb();
    this.lifetimes = lifetimes;
    this.steps = steps;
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
    return thread.push(lifetime.id(), ThreadState.USES, steps.viewSymbol(lifetime, subject));
  }
}
