package dev.revenant.storage.diagnosis.evidence;

import dev.revenant.agent.wire.AccessKind;
import dev.revenant.storage.diagnosis.stack.OwnFrames;
import dev.revenant.storage.model.History;
import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.store.Store;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Code may hold an object only through its children, as a cursor holds a connection through a
 * result set. It is then on no stack of the object's own history.
 */
final class ChildSteps {
  private static final int MOST_GENERATIONS = 2;
  private static final int MOST_STEPS = 20;

  private ChildSteps() {}

  /** The latest calls on the youngest child and on its youngest, if they take no reference. */
  static List<Step> since(Store store, History parent, long playhead) {
    List<Step> steps = new ArrayList<>();
    History elder = parent;
    for (int generation = 0; generation < MOST_GENERATIONS; generation++) {
      List<LifetimeId> children = elder.relations().children();
      History child =
          children.isEmpty()
              ? null
              : store.history(children.get(children.size() - 1), playhead).orElse(null);
      if (child == null || Heir.retainFor(child.lifetime(), elder).isPresent()) {
        break;
      }
      steps.addAll(OwnFrames.setApart(child).steps());
      elder = child;
    }
    steps.removeIf(step -> step.access() != AccessKind.CALL || step.stack().isEmpty());
    steps.sort(Comparator.comparingLong(Step::time));
    return List.copyOf(steps.subList(Math.max(0, steps.size() - MOST_STEPS), steps.size()));
  }
}
