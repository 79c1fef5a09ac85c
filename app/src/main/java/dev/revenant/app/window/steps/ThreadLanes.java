package dev.revenant.app.window.steps;

import dev.revenant.agent.wire.AccessKind;
import dev.revenant.storage.diagnosis.evidence.Submissions;
import dev.revenant.storage.model.History;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.ThreadInfo;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The threads of a history, and where the object went from one to another.
 *
 * @param threads in the order in which they first touched it
 * @param handOffs the recorded ones; a step on another thread alone does not say how it got there
 */
public record ThreadLanes(
    List<Step> steps,
    List<ThreadInfo> threads,
    Map<Long, Integer> laneByThread,
    List<HandOffArrow> handOffs) {
  /** Further threads share the last lane. */
  static final int MOST_LANES = 5;

  /** Each search reads the history from its start. */
  private static final int MOST_SEARCHES = 300;

  /** From the step that submitted a task to that task's first step on another thread. */
  public record HandOffArrow(Step from, Step to) {}

  public static ThreadLanes of(History history) {
    List<ThreadInfo> threads = new ArrayList<>();
    Map<Long, Integer> lanes = new HashMap<>();
    for (Step step : history.steps()) {
      if (lanes.putIfAbsent(step.thread().javaId(), Math.min(MOST_LANES - 1, threads.size()))
          == null) {
        threads.add(step.thread());
      }
    }
    return new ThreadLanes(
        history.steps(), threads, lanes, threads.size() > 1 ? handOffsIn(history) : List.of());
  }

  int count() {
    return Math.min(MOST_LANES, threads.size());
  }

  /** A step's place among the steps. Numbers have gaps where a diagnosis has left steps out. */
  int placeOf(long stepNumber) {
    int low = 0;
    int high = steps.size() - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (steps.get(middle).number() < stepNumber) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  int laneOf(Step step) {
    return laneByThread.getOrDefault(step.thread().javaId(), 0);
  }

  private static List<HandOffArrow> handOffsIn(History history) {
    List<HandOffArrow> arrows = new ArrayList<>();
    Set<Long> untaken = new HashSet<>();
    int searches = 0;
    for (Step step : history.steps()) {
      if (!untaken.isEmpty() && !step.stack().isEmpty() && searches++ < MOST_SEARCHES) {
        Submissions.of(step, history)
            .filter(submission -> untaken.remove(submission.number()))
            .filter(submission -> submission.thread().javaId() != step.thread().javaId())
            .ifPresent(submission -> arrows.add(new HandOffArrow(submission, step)));
      }
      if (step.access() == AccessKind.TASK) {
        untaken.add(step.number());
      }
    }
    return arrows;
  }
}
