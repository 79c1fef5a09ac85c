package dev.revenant.agent.libraries;

import dev.revenant.agent.guard.Clauses;
import dev.revenant.agent.guard.Invocation;
import dev.revenant.agent.guard.RuleGuard;
import dev.revenant.agent.guard.Skip;
import dev.revenant.agent.reflect.Members;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.LifetimeState;
import dev.revenant.agent.track.Lifetimes;
import dev.revenant.agent.track.MethodName;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.types.TrackingSettings;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Sends a returned object to the back of the idle queue: reused last, but never withheld. */
final class PoolQuarantine extends RuleGuard {
  private final LibraryMethod addLast;
  private final Lifetimes lifetimes;
  private final TrackingSettings settings;

  PoolQuarantine(
      Clauses clauses,
      MethodName method,
      Lifetimes lifetimes,
      Members members,
      TrackingSettings settings) {
    super(clauses, method);
    this.lifetimes = lifetimes;
    this.settings = settings;
    addLast = new LibraryMethod(members, "addLast", 1);
  }

  @Override
  protected @Nullable Exit act(ThreadState thread, @Nullable Object subject, Invocation call) {
    Object queue = call.self();
    LifetimeState lease = lifetimes.find(thread, subject);
    // Where calls on the object are not checked, another order would gain nothing.
    boolean checked = lease != null && lease.hasEnded() && lease.facts().conventions() != null;
    if (!checked || queue == null || !settings.quarantine()) {
      return null;
    }
    addLast.on(queue, Objects.requireNonNull(call.args()));
    return new Skip(thread);
  }
}
