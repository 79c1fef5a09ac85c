package dev.revenant.storage.diagnosis.blame;

import dev.revenant.agent.wire.AccessKind;
import dev.revenant.storage.diagnosis.stack.Callers;
import dev.revenant.storage.diagnosis.stack.Names;
import dev.revenant.storage.diagnosis.stack.PipelineFrames;
import dev.revenant.storage.diagnosis.stack.StackFork;
import dev.revenant.storage.model.CallStack;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.StepKind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Everybody who had the object. They follow the suspects that there is evidence against. */
final class Holders {
  private static final int MOST_STEPS = 40;

  private Holders() {}

  /** The steps end with the hit, if there is one. */
  static List<Suspect> of(
      List<Step> steps, Optional<Step> death, Facts facts, List<Suspect> accused) {
    List<Suspect> holders = new ArrayList<>();
    accused.stream().limit(1).flatMap(Holders::callerOf).forEach(holders::add);
    Step last = steps.get(steps.size() - 1);
    if (death.isPresent() && !facts.counted(death.get()).isLibrarysEnd()) {
      String killed = "It " + facts.ending.present() + " the object last.";
      Suspect.nearest(death.get(), killed).ifPresent(holders::add);
      Suspect.nearest(last, "It makes the forbidden call.").ifPresent(holders::add);
      StackFork.of(death.get().stack(), last.stack())
          .map(StackFork::method)
          .filter(Callers::isOwner)
          .map(method -> Suspect.at(last, method, "Both calls come from this method."))
          .ifPresent(holders::add);
    }
    List<Step> latestFirst =
        new ArrayList<>(steps.subList(Math.max(0, steps.size() - MOST_STEPS), steps.size()));
    Collections.reverse(latestFirst);
    latestFirst.add(steps.get(0));
    // An exception may be anybody's, and of a leak's holders only a taker can owe a release.
    latestFirst.sort(
        Comparator.comparing((Step step) -> step.access() == AccessKind.THROW)
            .thenComparing(step -> facts.evidence.leaked() && step.change() < 0));
    for (Step step : latestFirst) {
      if (step.change() != 0 && step.kind() != StepKind.BIRTH && Callers.isByHelper(step.stack())) {
        holders.add(Suspect.at(step, Callers.helpers(step.stack()).get(0), partOf(step)));
      }
      Suspect.nearest(step, partOf(step)).ifPresent(holders::add);
    }
    for (Step step : latestFirst) {
      if (step.change() != 0 || step.access() == AccessKind.THROW) {
        CallStack stack = Callers.behind(step);
        Callers.helpers(stack).stream()
            .limit(1)
            .forEach(it -> holders.add(Suspect.at(step, it, partOf(step))));
        Callers.owners(stack)
            .skip(1)
            .limit(2)
            .forEach(
                it -> holders.add(Suspect.at(step, it, "It called code that held the object.")));
      }
    }
    return holders;
  }

  /**
   * An event loop goes on to other work, whose exceptions are nothing to this object. One counts
   * only within a method or a handler that had it.
   */
  static List<Step> withoutStrayExceptions(List<Step> steps) {
    Set<String> had = new HashSet<>();
    Set<CallStack> seen = new HashSet<>();
    for (Step step : steps) {
      if (step.access() != AccessKind.THROW) {
        had.addAll(List.of(step.owner(), step.party()));
        if (seen.add(step.stack())) {
          methodsOn(step.stack()).forEach(had::add);
        }
      }
    }
    had.remove("");
    return steps.stream()
        .filter(
            step ->
                step.access() != AccessKind.THROW
                    || had.contains(step.owner())
                    || methodsOn(step.stack()).anyMatch(had::contains))
        .toList();
  }

  private static Stream<String> methodsOn(CallStack stack) {
    return Callers.owners(stack).map(frame -> frame.className() + "." + frame.method());
  }

  /** The nearest other class behind a suspect, which may have been meant to do its part. */
  private static Stream<Suspect> callerOf(Suspect suspect) {
    return suspect.step().stack().frames().stream()
        .dropWhile(frame -> !frame.equals(suspect.frame()))
        .takeWhile(frame -> !Callers.isDispatch(frame) && !PipelineFrames.isBaseClass(frame))
        .filter(
            frame ->
                Callers.isOwner(frame)
                    && !Names.topLevel(frame.className())
                        .equals(Names.topLevel(suspect.className())))
        .limit(1)
        .map(frame -> Suspect.at(suspect.step(), frame, "It called the first suspect."));
  }

  private static String partOf(Step step) {
    return switch (step.kind()) {
      case BIRTH -> "It made the object.";
      case RETAIN -> "It took a reference.";
      case RELEASE -> "It gave a reference back.";
      case ZOMBIE -> "It makes the forbidden call.";
      case ACCESS ->
          switch (step.access()) {
            case CALL, PAUSE -> "It used the object.";
            case HANDLER, WRITE, HOLDER -> "It passed the object on.";
            case TASK -> "It handed the object to a task.";
            case VIEW -> "It made a view of the object.";
            case OUTLIVED -> "It closed what held the object.";
            case POINTED -> "It made another object point to this one.";
            case THROW -> "It threw an exception while the object was in use.";
          };
    };
  }
}
