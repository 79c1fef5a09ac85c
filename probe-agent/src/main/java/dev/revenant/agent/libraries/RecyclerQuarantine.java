package dev.revenant.agent.libraries;

import dev.revenant.agent.guard.Clauses;
import dev.revenant.agent.guard.Invocation;
import dev.revenant.agent.guard.RuleGuard;
import dev.revenant.agent.guard.Skip;
import dev.revenant.agent.send.Journal;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.LifetimeState;
import dev.revenant.agent.track.Lifetimes;
import dev.revenant.agent.track.MethodName;
import dev.revenant.agent.track.ThreadState;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a dead object from its Recycler, unless it holds a resource for its next life: then each
 * withheld object would cost one more of those.
 */
final class RecyclerQuarantine extends RuleGuard {
  private final HeldResources resources;
  private final Lifetimes lifetimes;
  private final Journal journal;

  RecyclerQuarantine(Clauses clauses, MethodName method, Lifetimes lifetimes, Journal journal) {
    super(clauses, method);
    this.lifetimes = lifetimes;
    this.journal = journal;
    resources = new HeldResources(lifetimes);
  }

  @Override
  protected @Nullable Exit act(ThreadState thread, @Nullable Object subject, Invocation call) {
    LifetimeState lifetime = lifetimes.find(thread, subject);
    if (subject == null || lifetime == null || !lifetime.mayBeWithheld()) {
      return null;
    }
    // The profile knows which of the library's own classes keep their memory.
    if (lifetime.facts().isLibrary() || !resources.mayBeIn(thread, subject, call.self())) {
      return new Skip(thread);
    }
    journal.warn(
        subject.getClass().getName()
            + " may keep a resource between its lives, so it has no quarantine: once it is handed"
            + " out again, a stale reference to it looks valid.");
    return null;
  }
}
