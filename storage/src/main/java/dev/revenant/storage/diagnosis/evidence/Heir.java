package dev.revenant.storage.diagnosis.evidence;

import dev.revenant.agent.wire.AccessKind;
import dev.revenant.storage.model.History;
import dev.revenant.storage.model.Lifetime;
import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.StackFrame;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.StepKind;
import dev.revenant.storage.store.Store;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An object that holds a reference to a leaked one and leaked itself: a retained slice, or a
 * composite. Whoever lost it lost both.
 *
 * @param step the step of the held object's history that gave the heir its reference
 */
public record Heir(Step step, Evidence evidence) {
  private static final int MOST_LOOK_UPS = 20;
  private static final int MOST_FRAMES_APART = 5;

  /** The retain by which a child holds its parent for life, if there is one. */
  public static Optional<Step> retainFor(Lifetime child, History parent) {
    Step before = null;
    Step after = null;
    for (Step step : parent.steps()) {
      if (step.kind() == StepKind.RETAIN
          && step.thread().javaId() == child.birthThread().javaId()) {
        before = step.time() <= child.born() ? step : before;
        after = after == null && step.time() > child.born() ? step : after;
      }
    }
    return Stream.of(before, after)
        .flatMap(Stream::ofNullable)
        .filter(retain -> isPartOfBirth(retain, child))
        .findFirst();
  }

  /** Whether the stacks part inside the library, close to the retain. */
  public static boolean isPartOfBirth(Step retain, Lifetime holder) {
    List<StackFrame> inner = retain.stack().frames();
    List<StackFrame> birth = holder.birthStack().frames();
    int inRetain = inner.size();
    int inBirth = birth.size();
    while (inRetain > 0 && inBirth > 0 && inner.get(inRetain - 1).equals(birth.get(inBirth - 1))) {
      inRetain--;
      inBirth--;
    }
    return inRetain < inner.size()
        && inRetain <= MOST_FRAMES_APART
        && Stream.concat(inner.stream().limit(inRetain), birth.stream().limit(inBirth))
            .noneMatch(StackFrame::isApplication);
  }

  /** The lifetimes that may be heirs of this history, each with its step, the latest first. */
  static Map<LifetimeId, Step> candidates(Store store, History history, long playhead) {
    Map<LifetimeId, Step> found = new LinkedHashMap<>();
    for (LifetimeId id : latest(history.relations().children())) {
      store
          .lifetime(id, playhead)
          .filter(Heir::isUnreleased)
          .flatMap(child -> retainFor(child, history))
          .ifPresent(retain -> found.put(id, retain));
    }
    for (Step step :
        latest(history.steps().stream().filter(it -> it.access() == AccessKind.HOLDER).toList())) {
      Optional.ofNullable(step.cause())
          .flatMap(id -> store.lifetime(id, playhead))
          .filter(Heir::isUnreleased)
          .ifPresent(holder -> found.putIfAbsent(holder.id(), step));
    }
    return found;
  }

  private static boolean isUnreleased(Lifetime lifetime) {
    return lifetime.state() != Lifetime.State.DEAD;
  }

  private static <T> List<T> latest(List<T> all) {
    List<T> last =
        new ArrayList<>(all.subList(Math.max(0, all.size() - MOST_LOOK_UPS), all.size()));
    Collections.reverse(last);
    return last;
  }
}
