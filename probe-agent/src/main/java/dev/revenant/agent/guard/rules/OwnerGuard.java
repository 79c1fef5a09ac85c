package dev.revenant.agent.guard.rules;

import dev.revenant.agent.guard.Clauses;
import dev.revenant.agent.guard.Guard;
import dev.revenant.agent.profile.Rule;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.types.KnownClasses;
import org.jspecify.annotations.Nullable;

/** The owner rule: the steps within the method are made on behalf of its subject's class. */
final class OwnerGuard extends Guard {
  /** Null where the rule has none. It runs on each call of a handler, whatever is sampled. */
  private final @Nullable Clauses clauses;

  private final KnownClasses classes;

  OwnerGuard(Clauses clauses, KnownClasses classes) {
    super(false);
    Rule rule = clauses.rule;
    this.clauses = rule.subject().isThis() && rule.conditions().isEmpty() ? null : clauses;
    this.classes = classes;
  }

  @Override
  protected @Nullable Exit enter(
      ThreadState thread,
      @Nullable Object self,
      @Nullable Object @Nullable [] args,
      @Nullable Object argument,
      @Nullable Object result) {
    if (clauses != null && !clauses.hold(self, args, argument, result)) {
      return null;
    }
    Object subject = clauses == null ? self : clauses.subject(self, args, argument, result);
    int owner = subject == null ? thread.owner() : classes.symbolOf(classes.of(subject));
    return owner == thread.owner() ? null : thread.pushOwner(owner);
  }
}
