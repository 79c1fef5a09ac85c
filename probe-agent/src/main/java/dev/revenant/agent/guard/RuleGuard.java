package dev.revenant.agent.guard;

import dev.revenant.agent.profile.Verb;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.MethodName;
import dev.revenant.agent.track.ThreadState;
import org.jspecify.annotations.Nullable;

/** Carries out one rule on one method: at the rule's moment, if its conditions hold. */
public abstract class RuleGuard extends Guard {
  protected final Clauses clauses;
  protected final MethodName method;
  protected final Verb verb;
  private final boolean atExit;

  protected RuleGuard(Clauses clauses, MethodName method) {
    super(clauses.rule.verb().isCounting() || clauses.rule.verb() == Verb.HOOK);
    this.clauses = clauses;
    this.method = method;
    verb = clauses.rule.verb();
    atExit = clauses.rule.timing() == Verb.Timing.EXIT;
  }

  /**
   * Acts on the rule's subject, which is null in a static method.
   *
   * @return what to do when the method ends; for a rule that acts then, it is done at once
   */
  protected abstract @Nullable Exit act(
      ThreadState thread, @Nullable Object subject, Invocation call);

  @Override
  protected final @Nullable Exit enter(
      ThreadState thread,
      @Nullable Object self,
      @Nullable Object @Nullable [] args,
      @Nullable Object here) {
    if (atExit) {
      return new AtExit(thread, self, args, here);
    }
    Invocation call = new Invocation(self, args, null, here);
    return clauses.hold(call) ? act(thread, clauses.subject(call), call) : null;
  }

  private final class AtExit extends Exit {
    private final @Nullable Object self;
    private final @Nullable Object @Nullable [] args;
    private final @Nullable Object here;

    AtExit(
        ThreadState thread,
        @Nullable Object self,
        @Nullable Object @Nullable [] args,
        @Nullable Object here) {
      super(thread);
      this.self = self;
      this.args = args;
      this.here = here;
    }

    @Override
    public void leave(@Nullable Object result, boolean threw) {
      Invocation call = new Invocation(self, args, result, here);
      Exit rest = !threw && clauses.hold(call) ? act(thread, clauses.subject(call), call) : null;
      if (rest != null) {
        rest.leave(result, false);
      }
    }
  }
}
