package dev.revenant.agent.guard;

import dev.revenant.agent.profile.Rule;
import dev.revenant.agent.profile.Verb;
import dev.revenant.agent.stack.Stack;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.Lifetime;
import dev.revenant.agent.track.Method;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.Tracker;
import org.jspecify.annotations.Nullable;

/** The rules about using an object: access, arguments and hint. */
final class UseGuard extends RuleGuard {
  private final String asArgument;

  UseGuard(Tracker tracker, Clauses clauses, Method method) {
    super(tracker, clauses, method);
    asArgument = "It was passed as an argument to " + method.name() + ".";
  }

  @Override
  protected @Nullable Exit act(ThreadState thread, @Nullable Object subject, Invocation call) {
    if (verb == Verb.ACCESS) {
      return tracker.accesses.enter(thread, subject, method, "");
    }
    if (verb == Verb.HINT) {
      return subject == null ? null : hint(thread, subject, call);
    }
    @Nullable Object[] args = call.args();
    for (int i = 0; args != null && i < args.length; i++) {
      tracker.accesses.checkArgument(thread, args[i], method, asArgument);
    }
    return null;
  }

  private @Nullable Exit hint(ThreadState thread, Object subject, Invocation call) {
    Lifetime lifetime = tracker.lifetimes.find(thread, subject);
    if (lifetime == null
        || lifetime.isDead()
        || thread.isInside(lifetime.id(), ThreadState.HINTS)) {
      return null;
    }
    Stack stack = clauses.rule.has(Rule.Flag.NO_STACK) ? Stack.NONE : tracker.stackHere();
    int view = tracker.viewSymbol(lifetime, subject);
    tracker.accesses.hint(
        lifetime, tracker.step(thread, lifetime, method, view, stack, clauses.note(call)));
    return thread.push(lifetime.id(), ThreadState.HINTS, view);
  }
}
