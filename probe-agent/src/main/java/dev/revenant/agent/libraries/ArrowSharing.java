package dev.revenant.agent.libraries;

import dev.revenant.agent.guard.Clauses;
import dev.revenant.agent.guard.Invocation;
import dev.revenant.agent.guard.RuleGuard;
import dev.revenant.agent.reflect.Value;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.Lifetime;
import dev.revenant.agent.track.Method;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.Tracker;
import org.jspecify.annotations.Nullable;

/** Notes a ledger whose memory another allocator holds too, so that it survives the ledger. */
public final class ArrowSharing extends RuleGuard {
  private final Value ledgers;

  public ArrowSharing(Tracker tracker, Clauses clauses, Method method) {
    super(tracker, clauses, method);
    ledgers = clauses.prepare("allocationManager.map.size()");
  }

  @Override
  protected @Nullable Exit act(ThreadState thread, @Nullable Object subject, Invocation call) {
    Lifetime lifetime = tracker.lifetimes.find(thread, subject);
    if (lifetime != null && call.number(ledgers, 1) > 1) {
      tracker.lifetimes.shareMemory(lifetime);
    }
    return null;
  }
}
