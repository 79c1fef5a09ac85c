package dev.revenant.agent.libraries;

import dev.revenant.agent.guard.Clauses;
import dev.revenant.agent.guard.Invocation;
import dev.revenant.agent.guard.RuleGuard;
import dev.revenant.agent.reflect.Value;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.LifetimeState;
import dev.revenant.agent.track.Lifetimes;
import dev.revenant.agent.track.MethodName;
import dev.revenant.agent.track.ThreadState;
import org.jspecify.annotations.Nullable;

/** Notes a ledger whose memory another allocator holds too, so that it survives the ledger. */
final class ArrowSharing extends RuleGuard {
  private final Value ledgers;
  private final Lifetimes lifetimes;

  ArrowSharing(Clauses clauses, MethodName method, Lifetimes lifetimes) {
    super(clauses, method);
    this.lifetimes = lifetimes;
    ledgers = clauses.prepare("allocationManager.map.size()");
  }

  @Override
  protected @Nullable Exit act(ThreadState thread, @Nullable Object subject, Invocation call) {
    LifetimeState lifetime = lifetimes.find(thread, subject);
    if (lifetime != null && call.number(ledgers, 1) > 1) {
      lifetimes.shareMemory(lifetime);
    }
    return null;
  }
}
