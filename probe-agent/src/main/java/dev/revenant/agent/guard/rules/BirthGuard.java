package dev.revenant.agent.guard.rules;

import dev.revenant.agent.guard.Clauses;
import dev.revenant.agent.guard.Invocation;
import dev.revenant.agent.guard.RuleGuard;
import dev.revenant.agent.profile.MethodPatterns;
import dev.revenant.agent.profile.Rule;
import dev.revenant.agent.profile.SwallowedReleases;
import dev.revenant.agent.profile.TypeRules.Trait;
import dev.revenant.agent.profile.Verb;
import dev.revenant.agent.stack.Stack;
import dev.revenant.agent.track.Caller;
import dev.revenant.agent.track.Counts;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.LifetimeState;
import dev.revenant.agent.track.Lifetimes;
import dev.revenant.agent.track.MethodName;
import dev.revenant.agent.track.Steps;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.types.ClassFacts;
import dev.revenant.agent.track.types.KnownClasses;
import dev.revenant.agent.wire.AccessKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The birth and rebirth rules. */
final class BirthGuard extends RuleGuard {
  private final LateRules lateRules;
  private final boolean constructor;
  private final boolean guardsMethods;
  private final boolean each;
  private final SwallowedReleases swallowed;
  private final Lifetimes lifetimes;
  private final Steps steps;
  private final KnownClasses classes;
  private final Counts counts;

  BirthGuard(
      Clauses clauses,
      MethodName method,
      LateRules lateRules,
      Lifetimes lifetimes,
      Steps steps,
      KnownClasses classes,
      Counts counts) {
    super(clauses, method);
    this.lifetimes = lifetimes;
    this.steps = steps;
    this.classes = classes;
    this.counts = counts;
    this.lateRules = lateRules;
    constructor = method.name().equals(MethodPatterns.CONSTRUCTOR);
    guardsMethods = clauses.rule.has(Rule.Flag.GUARD_METHODS);
    each = clauses.rule.has(Rule.Flag.EACH);
    swallowed = new SwallowedReleases(classes.catalog);
  }

  @Override
  protected @Nullable Exit act(ThreadState thread, @Nullable Object subject, Invocation call) {
    if (each && subject instanceof List<?> items) {
      for (Object item : items) {
        bear(thread, item, call);
      }
    } else {
      bear(thread, subject, call);
    }
    return null;
  }

  private void bear(ThreadState thread, @Nullable Object subject, Invocation call) {
    ClassFacts facts = subject == null ? null : classes.of(subject);
    if (subject == null || facts == null || !facts.canLive()) {
      return;
    }
    boolean conventional = facts.has(Trait.CONVENTIONAL);
    if ((conventional || guardsMethods) && !lateRules.prepare(subject.getClass(), facts)) {
      return;
    }
    int stated = conventional ? facts.countOf(subject) : -1;
    int count = (int) Math.max(0, call.number(clauses.count, stated < 0 ? 1 : stated));
    LifetimeState known = lifetimes.own(subject, facts);
    if (known != null && !known.isUntracked() && !known.hasEnded()) {
      // Constructors chain, and a pool resets even a fresh object: that is all one birth.
      boolean setsCount = verb == Verb.BIRTH && (!constructor || stated > 0);
      if (setsCount && count > 0 && count != known.count()) {
        counts.set(known, count, step(thread, known, steps.stackHere()));
      }
    } else if (isNewLife(thread, known) && lifetimes.admit(thread, subject, facts)) {
      Stack stack = steps.stackHere();
      long bytes = Math.max(0, call.number(clauses.size, 0));
      int first = verb == Verb.REBIRTH ? Math.max(1, count) : count;
      LifetimeState born =
          lifetimes.begin(
              thread, subject, facts, clauses.profile, step(thread, null, stack), first, bytes);
      LifetimeState parent = lifetimes.find(thread, call.read(clauses.parent));
      if (parent != null) {
        lifetimes.link(born, parent);
      }
      StackTraceElement override =
          facts.isLibrary() ? null : swallowed.get(subject.getClass()).orElse(null);
      if (override != null) {
        excuse(thread, born, override);
      }
      thread.lastBorn = born;
    }
  }

  /** Native memory that nobody can free is lost all the same, once its object is garbage. */
  private void excuse(ThreadState thread, LifetimeState endless, StackTraceElement override) {
    if (endless.facts().has(Trait.NATIVE)) {
      lifetimes.keepWhileReachable(endless);
      String why =
          "Its " + override.getMethodName() + "() never calls the inherited one, which frees it.";
      Caller step = steps.describe(thread, endless, method, 0, steps.stackOf(override), why);
      steps.note(endless, step, AccessKind.CALL, steps.symbolOf(override.getClassName()));
    } else {
      lifetimes.keep(endless);
    }
  }

  private boolean isNewLife(ThreadState thread, @Nullable LifetimeState earlier) {
    if (verb == Verb.REBIRTH) {
      // Clean-up code often calls reset, and that brings nothing back.
      return earlier != null
          && earlier.hasEnded()
          && !thread.isInside(earlier.id(), ThreadState.COUNTS);
    }
    return earlier == null || !constructor;
  }

  private Caller step(ThreadState thread, @Nullable LifetimeState lifetime, Stack stack) {
    return steps.describe(thread, lifetime, method, 0, stack, null);
  }
}
