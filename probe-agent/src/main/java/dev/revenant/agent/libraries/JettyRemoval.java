package dev.revenant.agent.libraries;

import dev.revenant.agent.guard.Clauses;
import dev.revenant.agent.guard.Invocation;
import dev.revenant.agent.guard.RuleGuard;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.Lifetimes;
import dev.revenant.agent.track.MethodName;
import dev.revenant.agent.track.ThreadState;
import org.jspecify.annotations.Nullable;

/**
 * Parts a ByteBuffer from the counted buffer that Jetty 10 or 11 evicts. It goes back to the plain
 * pool next, which would otherwise look like one release too many.
 */
final class JettyRemoval extends RuleGuard {
  private final Lifetimes lifetimes;

  JettyRemoval(Clauses clauses, MethodName method, Lifetimes lifetimes) {
    super(clauses, method);
    this.lifetimes = lifetimes;
  }

  @Override
  protected @Nullable Exit act(ThreadState thread, @Nullable Object subject, Invocation call) {
    if (subject != null) {
      lifetimes.unalias(subject);
    }
    return null;
  }
}
