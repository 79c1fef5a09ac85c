package dev.revenant.agent.guard.holders;

import dev.revenant.agent.guard.Clauses;
import dev.revenant.agent.guard.Invocation;
import dev.revenant.agent.guard.RuleGuard;
import dev.revenant.agent.reflect.Value;
import dev.revenant.agent.stack.Stack;
import dev.revenant.agent.track.Caller;
import dev.revenant.agent.track.Counts;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.Leaks;
import dev.revenant.agent.track.LifetimeState;
import dev.revenant.agent.track.Lifetimes;
import dev.revenant.agent.track.MethodName;
import dev.revenant.agent.track.Steps;
import dev.revenant.agent.track.ThreadState;
import org.jspecify.annotations.Nullable;

/** The leak rule: whatever still lives in a holder when that ends is a leak at that moment. */
public final class LeakGuard extends RuleGuard {
  /** More holders above one object than this means that they form a circle. */
  private static final int MOST_HOLDERS = 256;

  private final Value via;
  private final Lifetimes lifetimes;
  private final Steps steps;

  private final Counts counts;

  public LeakGuard(
      Clauses clauses, MethodName method, Lifetimes lifetimes, Steps steps, Counts counts) {

    super(clauses, method);
    this.lifetimes = lifetimes;
    this.steps = steps;

    this.counts = counts;
    via = clauses.lenient("via");
  }

  @Override
  protected @Nullable Exit act(ThreadState thread, @Nullable Object subject, Invocation call) {
    if (subject == null) {
      return null;
    }
    Stack stack = null;
    for (LifetimeState lifetime : Leaks.outstanding(lifetimes, clauses.profile)) {
      if (isIn(subject, lifetime.get())) {
        stack = stack == null ? steps.stackHere() : stack;
        Caller step = steps.describe(thread, lifetime, method, 0, stack, null);
        Leaks.outlived(lifetime, step, steps.symbolOf(subject.getClass().getName()), counts);
      }
    }
    return null;
  }

  private boolean isIn(Object holder, @Nullable Object object) {
    Object next = object;
    for (int up = 0; next != null && up < MOST_HOLDERS; up++) {
      next = via.of(next);
      if (next == holder) {
        return true;
      }
    }
    return false;
  }
}
