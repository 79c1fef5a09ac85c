package dev.revenant.agent.guard;

import dev.revenant.agent.profile.Verb;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.MethodName;
import dev.revenant.agent.track.ThreadState;
import org.jspecify.annotations.Nullable;

/** Carries out one rule on one method: if its conditions hold. */
public abstract class RuleGuard extends Guard {
  protected final Clauses clauses;
  protected final MethodName method;
  protected final Verb verb;

  protected RuleGuard(Clauses clauses, MethodName method) {
    super(clauses.rule.verb().isCounting() || clauses.rule.verb() == Verb.HOOK);
    this.clauses = clauses;
    this.method = method;
    verb = clauses.rule.verb();
  }

  /**
   * Acts on the rule's subject, which is null in a static method.
   *
   * @return what to do when the method ends; for a rule that acts then, it is done at once
   */
  protected abstract @Nullable Exit act(
      ThreadState thread, @Nullable Object subject, Invocation call);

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
    return act(
        thread,
        clauses.subject(self, args, argument, result),
        new Invocation(self, args, argument, result));
  }
}
