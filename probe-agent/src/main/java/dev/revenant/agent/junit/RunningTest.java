package dev.revenant.agent.junit;

import dev.revenant.agent.stack.Stack;
import dev.revenant.agent.track.LifetimeState;
import dev.revenant.agent.wire.Note;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A test, or a container of tests such as a class, with the hits and births that belong to it. */
final class RunningTest {
  private static final int MOST_HITS = 200;
  private static final int FIRST_PRUNING = 1_024;

  /**
   * What the framework says of it.
   *
   * @param key tells it from the others that are running
   * @param method empty for a container that is no method
   * @param canFail false for an engine or the like, whose failure would name no code
   */
  record Identity(
      String key, String className, String method, boolean canFail, Allowances allowances) {}

  final Identity identity;
  final @Nullable RunningTest parent;
  final Allowances allowances;
  final Thread thread = Thread.currentThread();

  /** Whether it failed or was aborted, and so may not have come to its releases. */
  boolean cutShort;

  private final Map<Integer, TestFinding> hits = new LinkedHashMap<>();
  private List<LifetimeState> births = new ArrayList<>();
  private int pruneAt = FIRST_PRUNING;

  RunningTest(Identity identity, @Nullable RunningTest parent) {
    this.identity = identity;
    this.parent = parent;
    allowances = identity.allowances.plus(parent == null ? Allowances.NONE : parent.allowances);
  }

  synchronized void addHit(Note.Hit hit, boolean repeat, Stack used, LifetimeState zombie) {
    if (hits.size() < MOST_HITS && !hits.containsKey(hit.id())) {
      hits.put(hit.id(), TestFinding.ofHit(hit, repeat, used, zombie));
    }
  }

  synchronized List<TestFinding> takeHits() {
    List<TestFinding> taken = List.copyOf(hits.values());
    hits.clear();
    return taken;
  }

  synchronized void addBirth(LifetimeState born) {
    if (births.size() >= pruneAt) {
      births = takeUnreleased();
      pruneAt = Math.max(FIRST_PRUNING, 2 * births.size());
    }
    births.add(born);
  }

  synchronized List<LifetimeState> takeUnreleased() {
    List<LifetimeState> unreleased = new ArrayList<>();
    for (LifetimeState born : births) {
      if (born.awaitsRelease()) {
        unreleased.add(born);
      }
    }
    births = new ArrayList<>();
    return unreleased;
  }

  /** Whether it is that one, or runs inside it. */
  boolean isWithin(RunningTest other) {
    return this == other || (parent != null && parent.isWithin(other));
  }

  /** Whether its method, or a lambda that is written in it, is on the stack. */
  boolean isOn(Stack stack) {
    String lambda = "lambda$" + identity.method + "$";
    for (StackTraceElement frame : stack.frames()) {
      String method = frame.getMethodName();
      if (frame.getClassName().equals(identity.className)
          && (method.equals(identity.method) || method.startsWith(lambda))) {
        return true;
      }
    }
    return false;
  }
}
