package dev.revenant.storage.diagnosis.stack;

import dev.revenant.agent.wire.Note;
import dev.revenant.storage.model.StackFrame;
import java.util.Optional;
import java.util.Set;

/** What a single frame is: whose code it runs, and what its roles say of it. */
public final class FrameTraits {
  private static final Set<String> DELEGATING_ROLES =
      Set.of("helper", "retaining", RetainingClasses.RETAINS);

  private FrameTraits() {}

  /** Whether a helper is one by its method's name alone, such as a wrapper's {@code release}. */
  public static boolean isDelegate(StackFrame helper) {
    return helper.roles().stream()
        .anyMatch(rule -> rule.className().equals("*") && DELEGATING_ROLES.contains(rule.role()));
  }

  /** Whether the method deals with a close, a cancellation or a failure. */
  public static boolean isCleanUp(StackFrame frame) {
    return FrameRole.rule(frame, "clean-up").isPresent();
  }

  /** Whether it is a library's own logic, and not code that all of its objects pass through. */
  public static boolean isLibraryLogic(StackFrame frame) {
    FrameRole role = FrameRole.of(frame);
    return (role == FrameRole.OWNER || role == FrameRole.HELPER)
        && !isUsers(frame)
        && !isCarrier(frame)
        && !PipelineFrames.isBaseClass(frame);
  }

  public static boolean isOwner(StackFrame frame) {
    return FrameRole.of(frame) == FrameRole.OWNER;
  }

  public static boolean isDispatch(StackFrame frame) {
    return FrameRole.of(frame) == FrameRole.DISPATCH;
  }

  /**
   * Whether all of a library's traffic passes through the frame, so that its presence says little.
   */
  public static boolean isCarrier(StackFrame frame) {
    return !isUsers(frame) && FrameRole.rule(frame, "carrier").isPresent();
  }

  /** Two stacks that part in the JDK or a test framework belong to different tasks or tests. */
  public static boolean onlyRunsOthers(StackFrame frame) {
    return frame.origin() == StackFrame.Origin.JDK || isHarness(frame);
  }

  public static boolean isUsers(StackFrame frame) {
    return frame.isApplication() && jarOf(frame).isEmpty();
  }

  /** The dependency that the frame's class came from. */
  public static Optional<Note.CodeSource> jarOf(StackFrame frame) {
    return Optional.ofNullable(frame.source()).filter(source -> !source.file().endsWith("/"));
  }

  static boolean isHarness(StackFrame frame) {
    return FrameRole.of(frame) == FrameRole.HARNESS;
  }
}
