package dev.revenant.agent.guard;

import static dev.revenant.agent.track.ThreadState.COUNTS;
import static dev.revenant.agent.track.ThreadState.HIT;
import static dev.revenant.agent.track.ThreadState.KILLS;
import static dev.revenant.agent.track.ThreadState.USES;

import dev.revenant.agent.profile.Verb;
import dev.revenant.agent.track.Counts;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.Hits;
import dev.revenant.agent.track.Lifetime;
import dev.revenant.agent.track.Method;
import dev.revenant.agent.track.Refusal;
import dev.revenant.agent.track.Step;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.Tracker;
import dev.revenant.agent.wire.HitKind;
import org.jspecify.annotations.Nullable;

/** The retain, try-retain, release and close rules. */
final class CountGuard extends RuleGuard {
  private final boolean retains;

  /** Whether the call is legal on a dead object. */
  private final boolean lenient;

  CountGuard(Tracker tracker, Clauses clauses, Method method) {
    super(tracker, clauses, method);
    retains = verb == Verb.RETAIN || verb == Verb.TRY_RETAIN;
    lenient = verb == Verb.TRY_RETAIN || verb == Verb.CLOSE;
  }

  @Override
  protected @Nullable Exit act(ThreadState thread, @Nullable Object subject, Invocation call) {
    Lifetime lifetime = tracker.lifetimes.find(thread, subject);
    if (subject == null || lifetime == null || thread.isInside(lifetime.id(), COUNTS)) {
      return null;
    }
    int amount = (int) Math.min(call.number(clauses.by, 1), Integer.MAX_VALUE);
    if (amount <= 0) {
      return null;
    }
    int view = tracker.viewSymbol(lifetime, subject);
    Step step =
        tracker.step(thread, lifetime, method, view, tracker.stackHere(thread, call.here()), null);
    InFlight inFlight = new InFlight(thread, lifetime, subject, amount, step);
    Counts.Outcome outcome =
        retains
            ? tracker.counts.enterRetain(lifetime)
            : tracker.counts.enterRelease(lifetime, amount, step);
    if (outcome != Counts.Outcome.REFUSED) {
      thread.push(
          lifetime.id(), USES | COUNTS | (outcome == Counts.Outcome.LAST ? KILLS : 0), view);
      return inFlight;
    }
    if (lenient || accuse(thread, lifetime, subject, amount)) {
      return thread.push(lifetime.id(), USES | COUNTS | (lenient ? 0 : HIT), view);
    }
    // The death was in doubt, and the object may have been taken up anew.
    return tracker.lifetimes.find(thread, subject) == lifetime ? null : act(thread, subject, call);
  }

  @Override
  boolean wantsStack(ThreadState thread, Object self) {
    Lifetime lifetime = clauses.isAboutReceiver() ? tracker.lifetimes.find(thread, self) : null;
    return lifetime != null && !thread.isInside(lifetime.id(), COUNTS);
  }

  private boolean accuse(ThreadState thread, Lifetime lifetime, Object subject, int amount) {
    HitKind kind = retains ? HitKind.RETAIN_AFTER_RELEASE : HitKind.OVER_RELEASE;
    boolean dead = tracker.counts.confirmDeath(lifetime);
    String detail =
        dead
            ? ""
            : "The call gave back " + amount + " while the count was " + lifetime.count() + ".";
    return tracker.hits.accuse(
        thread, lifetime, new Hits.Call(kind, lifetime, subject, method, detail));
  }

  private final class InFlight extends Exit {
    private final Lifetime lifetime;
    private final Object subject;
    private final int amount;
    private final Step step;

    InFlight(ThreadState thread, Lifetime lifetime, Object subject, int amount, Step step) {
      super(thread);
      this.lifetime = lifetime;
      this.subject = subject;
      this.amount = amount;
      this.step = step;
    }

    @Override
    public void leave(@Nullable Object result, boolean threw) {
      thread.pop();
      boolean answeredNo = result instanceof Boolean answer && !answer;
      if (retains && !threw && !answeredNo) {
        tracker.counts.leaveRetained(lifetime, amount, step);
        return;
      }
      tracker.counts.leave(lifetime, verb == Verb.RELEASE && answeredNo);
      tracker.crashEvidence.keep(lifetime);
      if (threw && verb == Verb.RETAIN && lifetime.hasEnded()) {
        reportLostRace();
      }
    }

    private void reportLostRace() {
      try {
        accuse(thread, lifetime, subject, amount);
      } catch (Refusal needless) {
        // The library's own exception is already on its way.
      }
    }
  }
}
