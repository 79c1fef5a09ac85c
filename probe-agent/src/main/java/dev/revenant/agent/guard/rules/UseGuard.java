package dev.revenant.agent.guard.rules;

import dev.revenant.agent.guard.Clauses;
import dev.revenant.agent.guard.Invocation;
import dev.revenant.agent.guard.RuleGuard;
import dev.revenant.agent.profile.Verb;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.MethodName;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.check.Accesses;
import org.jspecify.annotations.Nullable;

/** The rules about using an object: access and arguments. */
final class UseGuard extends RuleGuard {
  private final String asArgument;
  private final Accesses accesses;

  UseGuard(Clauses clauses, MethodName method, Accesses accesses) {
    super(clauses, method);
    this.accesses = accesses;
    asArgument = "It was passed as an argument to " + method.name() + ".";
  }

  @Override
  protected @Nullable Exit act(ThreadState thread, @Nullable Object subject, Invocation call) {
    if (verb == Verb.ACCESS) {
      return accesses.enter(thread, subject, method, "");
    }
    @Nullable Object[] args = call.args();
    Object spared = call.read(clauses.except);
    for (int i = 0; args != null && i < args.length; i++) {
      if (args[i] != spared) {
        accesses.checkArgument(thread, args[i], method, asArgument);
      }
    }
    return null;
  }
}
