package dev.revenant.storage.query;

import dev.revenant.agent.wire.Event;
import dev.revenant.agent.wire.EventKind;
import dev.revenant.storage.ingest.RecordedProcess;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.replay.ReplayedLifetime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps the steps of a history that a query wants, and merges further calls into their access. */
final class StepWindow {
  private final long offset;
  private final int limit;
  private final boolean slides;
  private final List<RawStep> head = new ArrayList<>();
  private final Deque<RawStep> tail = new ArrayDeque<>();
  private @Nullable RawStep latestAccess;

  private StepWindow(long offset, int limit, boolean slides) {
    this.offset = offset;
    this.limit = limit;
    this.slides = slides;
  }

  static StepWindow page(long offset, int limit) {
    return new StepWindow(offset, limit, false);
  }

  /** That many steps from the start, and as many from the end. */
  static StepWindow ends(int each) {
    return new StepWindow(0, each, true);
  }

  /** Takes an event that has just been applied to the state. */
  void add(Event event, ReplayedLifetime state) {
    if (event.kind == EventKind.MORE_CALLS && latestAccess != null) {
      latestAccess.addCalls(event.value);
    }
    if (!event.kind.isStep()) {
      return;
    }
    RawStep step = null;
    if (state.steps > offset && head.size() < limit) {
      step = new RawStep(event, state.steps, state.count);
      head.add(step);
    } else if (slides) {
      step = new RawStep(event, state.steps, state.count);
      tail.addLast(step);
      if (tail.size() > limit) {
        tail.removeFirst();
      }
    }
    if (event.kind == EventKind.ACCESS) {
      latestAccess = step;
    }
  }

  List<Step> steps(RecordedProcess process) {
    return Stream.concat(head.stream(), tail.stream()).map(raw -> raw.resolve(process)).toList();
  }
}
