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
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A library's class that takes a reference by its own decision is an owner throughout that history,
 * also in a method such as {@code close}, which would otherwise pass for a helper.
 */
public final class RetainingClasses {
  static final String RETAINS = "retains";

  private static final Note.FrameRule RULE = new Note.FrameRule(RETAINS, "*", "*", "");

  private RetainingClasses() {}

  public static History promote(History history) {
    Set<String> classes =
        history.steps().stream()
            .filter(step -> step.kind() == StepKind.RETAIN)
            .map(Step::stack)
            .distinct()
            .flatMap(stack -> Callers.actor(stack).stream())
            .filter(actor -> !Callers.isUsers(actor))
            .map(StackFrame::className)
            .collect(Collectors.toSet());
    if (classes.isEmpty()) {
      return history;
    }
    Map<CallStack, CallStack> done = new HashMap<>();
    List<Step> steps =
        history.steps().stream()
            .map(
                step ->
                    step.withStack(done.computeIfAbsent(step.stack(), it -> promote(it, classes))))
            .toList();
    return new History(history.lifetime(), steps, history.relations(), history.losses());
  }

  private static CallStack promote(CallStack stack, Set<String> classes) {
    return new CallStack(
        stack.frames().stream()
            .map(frame -> classes.contains(frame.className()) ? promote(frame) : frame)
            .toList());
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
