package dev.revenant.agent.stack;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;

/**
 * Finds the stacks that are worth tracing. Each rewriting throws compiled code away, so the first
 * stack to become hot takes those along that soon would.
 */
final class BusyStacks {
  private static final int WALKS_UNTIL_WARM = 100;
  private static final int WALKS_UNTIL_HOT = 1_000;

  private final BlockingQueue<Stack> warm = new ArrayBlockingQueue<>(1024);
  private volatile boolean anyHot;

  /** Unlocked: a race gains or loses a walk. */
  void walked(Stack stack) {
    int walks = stack.walks;
    if (walks < WALKS_UNTIL_HOT) {
      stack.walks = ++walks;
      if (walks == WALKS_UNTIL_WARM) {
        warm.offer(stack);
      } else if (walks == WALKS_UNTIL_HOT) {
        // The queue may have been full of stacks that never got this far.
        stack.walks = warm.offer(stack) ? walks : WALKS_UNTIL_WARM;
        anyHot = true;
      }
    }
  }

  List<Stack> take() {
    List<Stack> taken = new ArrayList<>();
    if (anyHot) {
      anyHot = false;
      warm.drainTo(taken);
    }
    return taken;
  }
}
