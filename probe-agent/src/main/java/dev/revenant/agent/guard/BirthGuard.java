package dev.revenant.agent.guard;

import dev.revenant.agent.profile.MethodPatterns;
import dev.revenant.agent.profile.Rule;
import dev.revenant.agent.profile.SwallowedReleases;
import dev.revenant.agent.profile.TypeRules.Trait;
import dev.revenant.agent.profile.Verb;
import dev.revenant.agent.stack.Stack;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.Lifetime;
import dev.revenant.agent.track.Method;
import dev.revenant.agent.track.Shape;
import dev.revenant.agent.track.Step;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.Tracker;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The birth and rebirth rules. */
final class BirthGuard extends RuleGuard {
  private final LateRules lateRules;
  private final boolean constructor;
  private final boolean guardsMethods;
  private final boolean each;
  private final SwallowedReleases swallowed;

  BirthGuard(Tracker tracker, Clauses clauses, Method method, LateRules lateRules) {
    super(tracker, clauses, method);
    this.lateRules = lateRules;
    constructor = method.name().equals(MethodPatterns.CONSTRUCTOR);
    guardsMethods = clauses.rule.has(Rule.Flag.GUARD_METHODS);
    each = clauses.rule.has(Rule.Flag.EACH);
    swallowed = new SwallowedReleases(tracker.shapes.catalog);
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
    Shape shape = subject == null ? null : tracker.shapes.of(subject);
    if (subject == null || shape == null || !shape.canLive()) {
      return;
    }
    boolean conventional = shape.has(Trait.CONVENTIONAL);
    if ((conventional || guardsMethods) && !lateRules.prepare(subject.getClass(), shape)) {
      return;
    }
    int stated = conventional ? shape.countOf(subject) : -1;
    int count = (int) Math.max(0, call.number(clauses.count, stated < 0 ? 1 : stated));
    Lifetime known = tracker.lifetimes.own(subject, shape);
    if (known != null && !known.isUntracked() && !known.hasEnded()) {
      // Constructors chain, and a pool resets even a fresh object: that is all one birth.
      boolean setsCount = verb == Verb.BIRTH && (!constructor || stated > 0);
      if (setsCount && count > 0 && count != known.count()) {
        tracker.counts.set(known, count, step(thread, known, tracker.stackHere()));
      }
    } else if (isNewLife(thread, known) && tracker.lifetimes.admit(thread, subject, shape)) {
      Stack stack = tracker.stackHere(thread, constructor ? call.here() : null);
      long bytes = Math.max(0, call.number(clauses.size, 0));
      int first = verb == Verb.REBIRTH ? Math.max(1, count) : count;
      Lifetime born =
          tracker.lifetimes.begin(
              thread, subject, shape, clauses.profile, step(thread, null, stack), first, bytes);
      Lifetime parent = tracker.lifetimes.find(thread, call.read(clauses.parent));
      if (parent != null) {
        tracker.lifetimes.link(born, parent);
      }
      if (!shape.isLibrary() && swallowed.get(subject.getClass())) {
        tracker.lifetimes.keep(born);
      }
      thread.lastBorn = born;
    }
  }

  /** Only a constructor's guard is entered at the moment of its birth. */
  @Override
  boolean wantsStack(ThreadState thread, Object self) {
    Shape shape = tracker.shapes.of(self);
    return constructor
        && tracker.settings.sample() == 1
        && shape.canLive()
        && (shape.conventions() != null || !shape.has(Trait.CONVENTIONAL))
        && tracker.lifetimes.own(self, shape) == null;
  }

  private boolean isNewLife(ThreadState thread, @Nullable Lifetime earlier) {
    if (verb == Verb.REBIRTH) {
      // Clean-up code often calls reset, and that brings nothing back.
      return earlier != null
          && earlier.hasEnded()
          && !thread.isInside(earlier.id(), ThreadState.COUNTS);
    }
    return earlier == null || !constructor;
  }

  private Step step(ThreadState thread, @Nullable Lifetime lifetime, Stack stack) {
    return tracker.step(thread, lifetime, method, 0, stack, null);
  }
}
