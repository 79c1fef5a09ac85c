package dev.revenant.agent.guard;

import dev.revenant.agent.profile.Verb;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.Method;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.Tracker;
import org.jspecify.annotations.Nullable;

/** The rules about using an object: access and arguments. */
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
    @Nullable Object[] args = call.args();
    Object spared = call.read(clauses.except);
    for (int i = 0; args != null && i < args.length; i++) {
      if (args[i] != spared) {
        tracker.accesses.checkArgument(thread, args[i], method, asArgument);
      }
    }
    return null;
  }
}
