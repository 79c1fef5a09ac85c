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
    if (!tracker.settings.quarantine() || queue == null || lease == null || !lease.hasEnded()) {
      return null;
    }
    addLast.on(queue, Objects.requireNonNull(call.args()));
    return new Skip(thread);
  }
}
