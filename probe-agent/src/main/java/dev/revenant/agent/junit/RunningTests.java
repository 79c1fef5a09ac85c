package dev.revenant.agent.junit;

import dev.revenant.agent.stack.Stack;
import dev.revenant.agent.track.LifetimeState;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Knows which tests are running, and to which of them the current thread's work belongs. */
final class RunningTests {
  /**
   * The tests at one moment, so that guards read them without a lock.
   *
   * @param all in the order in which they began
   * @param innermost those with none running inside them: several where tests run in parallel
   * @param common the innermost that all of those are within
   */
  private record Moment(
      List<RunningTest> all, List<RunningTest> innermost, @Nullable RunningTest common) {}

  private volatile Moment now = new Moment(List.of(), List.of(), null);

  synchronized void begin(RunningTest test) {
    List<RunningTest> all = new ArrayList<>(now.all);
    all.add(test);
    now = momentOf(all);
  }

  synchronized void end(RunningTest test) {
    List<RunningTest> all = new ArrayList<>(now.all);
    if (all.remove(test)) {
      now = momentOf(all);
    }
  }

  /** Keys repeat where a test runs tests itself, or one runs twice at once. */
  @Nullable RunningTest named(String key) {
    RunningTest found = null;
    for (RunningTest test : now.all) {
      if (test.identity.key().equals(key)
          && (found == null
              || test.thread == Thread.currentThread()
              || found.thread != Thread.currentThread())) {
        found = test;
      }
    }
    return found;
  }

  /** The thread's own test, or else the one test or container that all running tests are within. */
  @Nullable RunningTest current() {
    RunningTest own = ofThisThread();
    return own == null ? now.common : own;
  }

  /** As {@link #current}, but among parallel tests the one that alone is on the stacks wins. */
  @Nullable RunningTest behind(Stack used, LifetimeState zombie) {
    Moment moment = now;
    if (moment.innermost.size() > 1 && ofThisThread() == null) {
      for (Stack stack : List.of(used, zombie.deathStack(), zombie.birthStack())) {
        List<RunningTest> seen = new ArrayList<>();
        for (RunningTest test : moment.innermost) {
          if (test.isOn(stack)) {
            seen.add(test);
          }
        }
        if (!seen.isEmpty()) {
          return commonTo(seen);
        }
      }
    }
    return current();
  }

  @Nullable RunningTest ofThisThread() {
    List<RunningTest> all = now.all;
    for (int i = all.size() - 1; i >= 0; i--) {
      if (all.get(i).thread == Thread.currentThread()) {
        return all.get(i);
      }
    }
    return null;
  }

  private static Moment momentOf(List<RunningTest> all) {
    List<RunningTest> innermost = new ArrayList<>(all);
    for (RunningTest test : all) {
      innermost.remove(test.parent);
    }
    return new Moment(all, innermost, innermost.isEmpty() ? null : commonTo(innermost));
  }

  private static @Nullable RunningTest commonTo(List<RunningTest> tests) {
    RunningTest common = tests.get(0);
    for (RunningTest test : tests) {
      while (common != null && !test.isWithin(common)) {
        common = common.parent;
      }
    }
    return common;
  }
}
