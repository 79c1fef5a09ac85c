package dev.revenant.agent.guard;

import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.Lifetime;
import dev.revenant.agent.track.Method;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.Tracker;
import org.jspecify.annotations.Nullable;

/** The death rule: the library itself says that a lifetime is over. */
final class DeathGuard extends RuleGuard {
  DeathGuard(Tracker tracker, Clauses clauses, Method method) {
    super(tracker, clauses, method);
  }

  @Override
  protected @Nullable Exit act(ThreadState thread, @Nullable Object subject, Invocation call) {
    Lifetime lifetime = tracker.lifetimes.find(thread, subject);
    if (subject == null || lifetime == null) {
      return null;
    }
    if (!tracker.counts.confirmDeath(lifetime)) {
      int view = tracker.viewSymbol(lifetime, subject);
      String note = clauses.note(call);
      tracker.counts.set(
          lifetime, 0, tracker.step(thread, lifetime, method, view, tracker.stackHere(), note));
    }
    tracker.crashEvidence.keep(lifetime);
    return thread.push(lifetime.id(), ThreadState.USES | ThreadState.COUNTS | ThreadState.KILLS, 0);
  }
}
