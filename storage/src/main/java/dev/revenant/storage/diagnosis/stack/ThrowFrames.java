package dev.revenant.storage.diagnosis.stack;

import dev.revenant.storage.model.CallStack;
import dev.revenant.storage.model.StackFrame;
import dev.revenant.storage.model.Step;
import java.util.Optional;

/** Reads the stack on which an exception was made. Whether it was then thrown is not recorded. */
public final class ThrowFrames {
  private ThrowFrames() {}

  /** A library's clean-up makes an exception to tell others why they fail, and goes on. */
  public static boolean isNotice(Step thrown) {
    return Callers.actor(Callers.behind(thrown))
        .filter(maker -> FrameTraits.isCleanUp(maker) && !FrameTraits.isUsers(maker))
        .isPresent();
  }

  /** The innermost {@code close} of a library's that a callee's exception cut short. */
  public static Optional<StackFrame> brokenClose(Step thrown) {
    return isNotice(thrown)
        ? Optional.empty()
        : Callers.behind(thrown).frames().stream()
            .takeWhile(frame -> !FrameTraits.isDispatch(frame))
            .skip(1)
            .filter(FrameTraits::isLibraryLogic)
            .filter(frame -> FrameTraits.isDelegate(frame) && FrameTraits.isCleanUp(frame))
            .findFirst();
  }

  /** A helper or a clean-up may have taken the object over, or be complaining of this very leak. */
  public static boolean isLibrarysOwnFailure(Step thrown) {
    CallStack origin = Callers.behind(thrown);
    return Callers.actor(origin).filter(FrameTraits::isUsers).isPresent()
        && origin.frames().stream()
            .takeWhile(frame -> !FrameTraits.isUsers(frame))
            .filter(frame -> !FrameTraits.onlyRunsOthers(frame))
            .anyMatch(frame -> FrameTraits.isLibraryLogic(frame) || FrameTraits.isCleanUp(frame));
  }

  /** The dispatcher that threw while the giver was writing a message or passing it on. */
  public static Optional<StackFrame> refusal(Step thrown, StackFrame giver) {
    CallStack origin = Callers.behind(thrown);
    return PipelineFrames.isWrite(origin) || PipelineFrames.isPassedOn(origin)
        ? origin.frames().stream()
            .takeWhile(frame -> !Callers.isOneOwner(giver, frame))
            .filter(FrameTraits::isDispatch)
            .findFirst()
        : Optional.empty();
  }
}
