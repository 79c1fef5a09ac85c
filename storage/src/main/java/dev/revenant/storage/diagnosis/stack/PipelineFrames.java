package dev.revenant.storage.diagnosis.stack;

import dev.revenant.storage.model.CallStack;
import dev.revenant.storage.model.StackFrame;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.StepKind;
import java.util.Optional;

/** Recognises where a pipeline consumes a reference on a handler's behalf. */
public final class PipelineFrames {
  /** A base class that releases each message, and the method that it calls with the message. */
  public record AutoReleaser(String baseClass, String callback) {}

  private PipelineFrames() {}

  /** The base class that performed this step for a handler. Only a release is of interest. */
  public static Optional<AutoReleaser> autoReleaser(Step step) {
    boolean mayRelease = step.kind() == StepKind.RELEASE || step.kind() == StepKind.ZOMBIE;
    return !mayRelease || step.owner().isEmpty()
        ? Optional.empty()
        : Callers.performer(step.stack()).flatMap(PipelineFrames::asAutoReleaser);
  }

  /** Whether the frame works for a handler whose own code may be on no stack. */
  public static boolean isBaseClass(StackFrame frame) {
    return asAutoReleaser(frame).isPresent() || FrameRole.rule(frame, "base").isPresent();
  }

  /** Whether the user's nearest line runs inside the callback of a base class that releases. */
  public static boolean isCalledFromCallback(CallStack stack) {
    return stack.frames().stream()
        .dropWhile(frame -> !frame.isApplication())
        .dropWhile(StackFrame::isApplication)
        .findFirst()
        .filter(PipelineFrames::isBaseClass)
        .isPresent();
  }

  /** Whether the user's code made the step when a library's handler chose to call it. */
  public static boolean isCalledBackByLibrarysHandler(Step step) {
    return Callers.actor(step.stack()).filter(FrameTraits::isUsers).isPresent()
        && step.stack().frames().stream()
            .anyMatch(it -> it.className().equals(step.owner()) && FrameTraits.isLibraryLogic(it));
  }

  /** Whether a channel made the call while it wrote the message. */
  public static boolean isWrite(CallStack stack) {
    return hasInLibrary(stack, "write");
  }

  /** Whether the application passed the message down a pipeline, where the call was then made. */
  public static boolean isPassedOn(CallStack stack) {
    return stack.responsibleCaller().isPresent() && hasInLibrary(stack, "pass");
  }

  private static boolean hasInLibrary(CallStack stack, String role) {
    return stack.frames().stream()
        .takeWhile(frame -> !frame.isApplication())
        .anyMatch(frame -> FrameRole.rule(frame, role).isPresent());
  }

  private static Optional<AutoReleaser> asAutoReleaser(StackFrame frame) {
    return FrameRole.rule(frame, "auto-release")
        .map(rule -> new AutoReleaser(Names.simple(frame.className()), rule.detail()));
  }
}
