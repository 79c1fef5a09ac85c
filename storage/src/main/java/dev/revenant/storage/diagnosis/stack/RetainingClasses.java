package dev.revenant.storage.diagnosis.stack;

import dev.revenant.agent.wire.Note;
import dev.revenant.storage.model.CallStack;
import dev.revenant.storage.model.History;
import dev.revenant.storage.model.StackFrame;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.StepKind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A library's class that takes a reference by its own decision is an owner throughout that history,
 * also in a method such as {@code close}, which would otherwise pass for a helper. So is one whose
 * constructor made the object, except where it only forwards a retain or a release.
 */
public final class RetainingClasses {
  static final String RETAINS = "retains";

  private static final Note.FrameRule RULE = new Note.FrameRule(RETAINS, "*", "*", "");

  private RetainingClasses() {}

  public static History promote(History history) {
    Set<String> retainers = actorsOf(history, StepKind.RETAIN, actor -> true);
    Set<String> makers = actorsOf(history, StepKind.BIRTH, it -> it.method().equals("<init>"));
    if (retainers.isEmpty() && makers.isEmpty()) {
      return history;
    }
    Set<String> counting =
        history.steps().stream()
            .filter(step -> step.change() != 0)
            .map(Step::method)
            .collect(Collectors.toSet());
    Predicate<StackFrame> owns =
        frame ->
            retainers.contains(frame.className())
                || (makers.contains(frame.className()) && !counting.contains(frame.method()));
    Map<CallStack, CallStack> done = new HashMap<>();
    List<Step> steps =
        history.steps().stream()
            .map(
                step -> step.withStack(done.computeIfAbsent(step.stack(), it -> promote(it, owns))))
            .toList();
    return new History(history.lifetime(), steps, history.relations(), history.losses());
  }

  private static Set<String> actorsOf(
      History history, StepKind kind, Predicate<StackFrame> wanted) {
    return history.steps().stream()
        .filter(step -> step.kind() == kind)
        .map(Step::stack)
        .distinct()
        .flatMap(stack -> Callers.actor(stack).stream())
        .filter(actor -> !FrameTraits.isUsers(actor) && wanted.test(actor))
        .map(StackFrame::className)
        .collect(Collectors.toSet());
  }

  private static CallStack promote(CallStack stack, Predicate<StackFrame> owns) {
    return new CallStack(
        stack.frames().stream().map(frame -> owns.test(frame) ? promote(frame) : frame).toList());
  }

  private static StackFrame promote(StackFrame frame) {
    List<Note.FrameRule> roles = Stream.concat(frame.roles().stream(), Stream.of(RULE)).toList();
    return new StackFrame(
        frame.className(),
        frame.method(),
        frame.file(),
        frame.line(),
        frame.origin(),
        roles,
        frame.source());
  }
}
