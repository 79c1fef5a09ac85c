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
import org.jspecify.annotations.Nullable;

/**
 * Keeps a dead object from its Recycler, unless it holds a resource for its next life: then each
 * withheld object would cost one more of those.
 */
public final class RecyclerQuarantine extends RuleGuard {
  private final HeldResources resources;

  public RecyclerQuarantine(Tracker tracker, Clauses clauses, Method method) {
    super(tracker, clauses, method);
    resources = new HeldResources(tracker);
  }

  @Override
  protected @Nullable Exit act(ThreadState thread, @Nullable Object subject, Invocation call) {
    Lifetime lifetime = tracker.lifetimes.find(thread, subject);
    if (subject == null || lifetime == null || !lifetime.mayBeWithheld()) {
      return null;
    }
    // The profile knows which of the library's own classes keep their memory.
    if (lifetime.shape().isLibrary() || !resources.mayBeIn(thread, subject, call.self())) {
      return new Skip(thread);
    }
    tracker.journal.warn(
        subject.getClass().getName()
            + " may keep a resource between its lives, so it has no quarantine: once it is handed"
            + " out again, a stale reference to it looks valid.");
    return null;
  }
}
