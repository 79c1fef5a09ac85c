package dev.revenant.agent.guard.rules;

import static dev.revenant.agent.track.ThreadState.COUNTS;
import static dev.revenant.agent.track.ThreadState.HIT;
import static dev.revenant.agent.track.ThreadState.KILLS;
import static dev.revenant.agent.track.ThreadState.USES;

import dev.revenant.agent.guard.Clauses;
import dev.revenant.agent.guard.Guard;
import dev.revenant.agent.profile.Rule;
import dev.revenant.agent.profile.Verb;
import dev.revenant.agent.reflect.Value;
import dev.revenant.agent.stack.Stack;
import dev.revenant.agent.track.Caller;
import dev.revenant.agent.track.Counts;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.LifetimeState;
import dev.revenant.agent.track.Lifetimes;
import dev.revenant.agent.track.MethodName;
import dev.revenant.agent.track.Steps;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.check.Hits;
import dev.revenant.agent.track.check.Probation;
import dev.revenant.agent.track.pause.Pauses;
import dev.revenant.agent.wire.HitKind;
import org.jspecify.annotations.Nullable;

/** The retain, try-retain, release and close rules. */
final class CountGuard extends Guard {
  private final Clauses clauses;
  private final MethodName method;
  private final Verb verb;
  private final boolean retains;

  /** Whether the call is legal on a dead object. */
  private final boolean lenient;

  private final Lifetimes lifetimes;
  private final Steps steps;
  private final Counts counts;
  private final Hits hits;
  private final @Nullable Pauses pauses;

  CountGuard(
      Clauses clauses,
      MethodName method,
      Lifetimes lifetimes,
      Steps steps,
      Counts counts,
      Hits hits,
      @Nullable Pauses pauses) {
    super(true);
    this.clauses = clauses;
    this.method = method;
    verb = clauses.rule.verb();
    this.lifetimes = lifetimes;
    this.steps = steps;
    this.counts = counts;
    this.hits = hits;
    this.pauses = pauses;
    retains = verb == Verb.RETAIN || verb == Verb.TRY_RETAIN;
    lenient = verb == Verb.TRY_RETAIN || verb == Verb.CLOSE;
  }

  @Override
  protected @Nullable Exit enter(
      ThreadState thread,
      @Nullable Object self,
      @Nullable Object @Nullable [] args,
      @Nullable Object argument,
      @Nullable Object result) {
    if (!clauses.hold(self, args, argument, result)) {
      return null;
    }
    long amount =
        clauses.by == null ? 1 : Value.asNumber(clauses.by.of(self, args, argument, result), 1);
    return amount <= 0
        ? null
        : count(
            thread,
            clauses.subject(self, args, argument, result),
            (int) Math.min(amount, Integer.MAX_VALUE));
  }

  private @Nullable Exit count(ThreadState thread, @Nullable Object subject, int amount) {
    LifetimeState lifetime = lifetimes.find(thread, subject);
    if (subject == null || lifetime == null || thread.isInside(lifetime.id(), COUNTS)) {
      return null;
    }

    Stack stack = steps.stackHere();
    if (pauses != null && pauses.hold(thread, lifetime, method, stack)) {
      // Its pool may have handed the object out again.
      lifetime = lifetimes.find(thread, subject);
      if (lifetime == null) {
        return null;
      }
    }
    int view = steps.viewSymbol(lifetime, subject);
    Caller step = steps.describe(thread, lifetime, method, view, stack, null);
    InFlight inFlight =
        new InFlight(thread, lifetime, subject, amount, retains ? step.copy() : step);
    Counts.Outcome outcome =
        retains ? counts.enterRetain(lifetime) : counts.enterRelease(lifetime, amount, step);
    if (outcome == Counts.Outcome.LAST) {
      lifetimes.captures.beforeLastRelease(lifetime.id(), subject);
    }
    if (outcome != Counts.Outcome.REFUSED) {
      thread.push(
          lifetime.id(), USES | COUNTS | (outcome == Counts.Outcome.LAST ? KILLS : 0), view);
      return inFlight;
    }
    if (clauses.rule.has(Rule.Flag.UNLESS_REFUSED)) {
      Hits.Call close = new Hits.Call(HitKind.OVER_RELEASE, lifetime, subject, method, "");
      Exit exit = thread.push(lifetime.id(), USES | COUNTS, view);
      return new Probation(thread, exit, hits, lifetime, close);
    }
    if (lenient || hits.accuse(thread, lifetime, forbidden(lifetime, subject, amount))) {
      return thread.push(lifetime.id(), USES | COUNTS | (lenient ? 0 : HIT), view);
    }
    // The death was in doubt, and the object may have been taken up anew.
    return lifetimes.find(thread, subject) == lifetime ? null : count(thread, subject, amount);
  }

  private Hits.Call forbidden(LifetimeState lifetime, Object subject, int amount) {
    HitKind kind = retains ? HitKind.RETAIN_AFTER_RELEASE : HitKind.OVER_RELEASE;
    boolean dead = counts.confirmDeath(lifetime);
    String detail =
        dead
            ? ""
            : "The call gave back " + amount + " while the count was " + lifetime.count() + ".";
    return new Hits.Call(kind, lifetime, subject, method, detail);
  }

  private final class InFlight extends Exit {
    private final LifetimeState lifetime;
    private final Object subject;
    private final int amount;
    private final Caller step;

    InFlight(ThreadState thread, LifetimeState lifetime, Object subject, int amount, Caller step) {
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
        counts.leaveRetained(lifetime, amount, step);
        return;
      }
      counts.leave(lifetime, verb == Verb.RELEASE && answeredNo);
      counts.saveDeath(lifetime);
      if (threw && verb == Verb.RETAIN && lifetime.hasEnded()) {
        // It lost a race with the last release.
        hits.accuseRefused(thread, lifetime, forbidden(lifetime, subject, amount));
      }
    }
  }
}
