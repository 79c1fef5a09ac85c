package dev.revenant.agent.testing;

import dev.revenant.agent.wire.EventKind;
import java.util.ArrayList;
import java.util.List;

/** All that a trace says of one lifetime. */
public final class RecordedLifetime {
  /** An event with its ids resolved. For a birth, the symbol is the class. */
  public record Step(
      EventKind kind,
      int count,
      long value,
      long related,
      String symbol,
      String thread,
      Frames stack,
      String view,
      String owner,
      String test,
      String note) {}

  final List<Step> steps = new ArrayList<>();

  public List<Step> steps() {
    return steps;
  }

  public List<Step> steps(EventKind kind) {
    return steps.stream().filter(step -> step.kind == kind).toList();
  }

  /** The count after each birth, retain and release. */
  public List<Integer> counts() {
    return steps.stream()
        .filter(
            step ->
                step.kind.isBirth()
                    || step.kind == EventKind.RETAIN
                    || step.kind == EventKind.RELEASE)
        .map(Step::count)
        .toList();
  }

  public Step birth() {
    return steps.get(0);
  }

  public Step death() {
    return steps(EventKind.RELEASE).stream()
        .filter(step -> step.count == 0)
        .findFirst()
        .orElseThrow();
  }

  public boolean isDead() {
    return steps(EventKind.RELEASE).stream().anyMatch(step -> step.count == 0);
  }

  /** Whether it was born, had to be released, and was not. */
  public boolean isLeak() {
    return birth().kind == EventKind.BIRTH && !isDead() && steps(EventKind.KEPT).isEmpty();
  }

  @Override
  public String toString() {
    return steps.toString();
  }
}
