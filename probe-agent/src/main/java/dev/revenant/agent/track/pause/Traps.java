package dev.revenant.agent.track.pause;

import dev.revenant.agent.options.PausePlan;
import dev.revenant.agent.stack.Stack;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Finds the trap that a call walks into. */
final class Traps {
  private static final int MOST_REMEMBERED = 50_000;
  private static final int NO_MATCH = Integer.MAX_VALUE;

  private final Map<String, List<Trap>> byMethod = new HashMap<>();
  private final Map<String, Map<Stack, List<Trap>>> matches = new HashMap<>();

  Traps(List<PausePlan.Trial> trials) {
    for (int number = 0; number < trials.size(); number++) {
      PausePlan.Trial trial = trials.get(number);
      byMethod.computeIfAbsent(trial.method(), m -> new ArrayList<>()).add(new Trap(number, trial));
      matches.putIfAbsent(trial.method(), new ConcurrentHashMap<>());
    }
  }

  /** What the traps that have yet to finish a pause were promised. */
  long claimNanos() {
    long sum = 0;
    for (List<Trap> traps : byMethod.values()) {
      for (Trap trap : traps) {
        sum += trap.claimNanos();
      }
    }
    return sum;
  }

  @Nullable Trap at(String method, Stack stack) {
    Map<Stack, List<Trap>> known = matches.get(method);
    if (known == null) {
      return null;
    }
    List<Trap> found = known.get(stack);
    if (found == null) {
      found = nearest(byMethod.getOrDefault(method, List.of()), stack);
      if (known.size() < MOST_REMEMBERED) {
        known.put(stack, found);
      }
    }
    return found.isEmpty() || found.get(0).isRetired() ? null : found.get(0);
  }

  /** The one trap, if any, whose first caller is nearest to the call. */
  private static List<Trap> nearest(List<Trap> traps, Stack stack) {
    List<String> frames = new ArrayList<>();
    for (StackTraceElement frame : stack.frames()) {
      int line = Math.max(0, frame.getLineNumber());
      frames.add(PausePlan.caller(frame.getClassName(), frame.getMethodName(), line));
    }
    List<Trap> best = List.of();
    int least = NO_MATCH;
    for (Trap trap : traps) {
      int depth = depthOf(trap.trial.callers(), frames);
      if (depth < least) {
        least = depth;
        best = List.of(trap);
      }
    }
    return best;
  }

  /** Other frames may come between: a library wraps some objects and not others. */
  private static int depthOf(List<String> callers, List<String> frames) {
    int first = NO_MATCH;
    int matched = 0;
    for (int depth = 0; depth < frames.size() && matched < callers.size(); depth++) {
      if (isSame(callers.get(matched), frames.get(depth))) {
        first = Math.min(first, depth);
        matched++;
      }
    }
    return matched == callers.size() ? first : NO_MATCH;
  }

  /** A frame that was running when its class was rewritten has lost its line. */
  private static boolean isSame(String caller, String frame) {
    return caller.equals(frame)
        || ((caller.endsWith(":0") || frame.endsWith(":0"))
            && caller.regionMatches(0, frame, 0, caller.lastIndexOf(':') + 1));
  }
}
