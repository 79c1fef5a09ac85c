package dev.revenant.agent.libraries;

import dev.revenant.agent.guard.Clauses;
import dev.revenant.agent.guard.Invocation;
import dev.revenant.agent.guard.RuleGuard;
import dev.revenant.agent.guard.Skip;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.Lifetime;
import dev.revenant.agent.track.Method;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.Tracker;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Sends a returned object to the back of the idle queue: reused last, but never withheld. */
public final class PoolQuarantine extends RuleGuard {
  private final LibraryMethod addLast;

  public PoolQuarantine(Tracker tracker, Clauses clauses, Method method) {
    super(tracker, clauses, method);
    addLast = new LibraryMethod(tracker.members, "addLast", 1);
  }

  @Override
  protected @Nullable Exit act(ThreadState thread, @Nullable Object subject, Invocation call) {
    Object queue = call.self();
    Lifetime lease = tracker.lifetimes.find(thread, subject);
    // Where calls on the object are not checked, another order would gain nothing.
    boolean checked = lease != null && lease.hasEnded() && lease.shape().conventions() != null;
    if (!checked || queue == null || !tracker.settings.quarantine()) {
      return null;
    }
    addLast.on(queue, Objects.requireNonNull(call.args()));
    return new Skip(thread);
  }
}
