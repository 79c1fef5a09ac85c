package dev.revenant.storage.diagnosis.stack;

import dev.revenant.agent.wire.AccessKind;
import dev.revenant.agent.wire.Note;
import dev.revenant.storage.model.CallStack;
import dev.revenant.storage.model.StackFrame;
import dev.revenant.storage.model.Step;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds on a stack the frames that answer for its call. */
public final class Callers {
  private static final String CLEAN_UP = "clean-up";

  private Callers() {}

  /** The first frame that does more than carry the call out or forward it. */
  public static Optional<StackFrame> performer(CallStack stack) {
    return pastPlumbing(stack.frames()).findFirst();
  }

  /** The performer, if it is an owner: then the call was its own decision. */
  public static Optional<StackFrame> actor(CallStack stack) {
    return performer(stack).filter(Callers::isOwner);
  }

  /** The owners' frames from the performer on, innermost first. */
  public static Stream<StackFrame> owners(CallStack stack) {
    return pastPlumbing(stack.frames()).filter(Callers::isOwner);
  }

  /**
   * The nearest owner and the owners that called it, innermost first. It ends at a dispatcher or a
   * base class, since whoever is behind those works on something else.
   */
  public static List<StackFrame> chain(CallStack stack) {
    return pastPlumbing(stack.frames())
        .dropWhile(frame -> !isOwner(frame))
        .takeWhile(frame -> !isDispatch(frame) && !PipelineFrames.isBaseClass(frame))
        .filter(Callers::isOwner)
        .toList();
  }

  /** The innermost frame of each class in the {@link #chain}. */
  public static List<StackFrame> classChain(CallStack stack) {
    Set<String> classes = new HashSet<>();
    return chain(stack).stream().filter(it -> classes.add(Names.topLevel(it.className()))).toList();
  }

  /** The user's one class may play several parts, so there only the same method counts. */
  public static boolean isOneOwner(StackFrame one, StackFrame other) {
    return Names.topLevel(one.className()).equals(Names.topLevel(other.className()))
        && (!isUsers(other) || one.method().equals(other.method()));
  }

  /** The nearest owner or, in a stack without one, the library's frame that made the call. */
  public static Optional<StackFrame> answering(CallStack stack) {
    return owners(stack)
        .findFirst()
        .or(() -> performer(stack).filter(frame -> FrameRole.of(frame) == FrameRole.DISPATCH))
        .or(() -> stack.frames().stream().filter(frame -> !isHarness(frame)).findFirst());
  }

  /** The helpers and delegates through which the performer made the call, outermost first. */
  public static List<StackFrame> helpers(CallStack stack) {
    int end = performer(stack).map(stack.frames()::indexOf).orElse(stack.frames().size());
    List<StackFrame> helpers = new ArrayList<>(stack.frames().subList(0, end));
    helpers.removeIf(frame -> FrameRole.of(frame) == FrameRole.PLUMBING);
    Collections.reverse(helpers);
    return helpers;
  }

  /** The frame at which the call entered the plumbing of the object's library. */
  public static Optional<StackFrame> outermostPlumbing(CallStack stack) {
    return stack.frames().stream()
        .takeWhile(frame -> FrameRole.of(frame) == FrameRole.PLUMBING && !onlyRunsOthers(frame))
        .skip(1)
        .reduce((inner, outer) -> outer)
        .filter(frame -> !isDelegate(frame));
  }

  /** Whether a library's helper made the call as part of other work, and not as a mere delegate. */
  public static boolean isByHelper(CallStack stack) {
    return helpers(stack).stream()
        .filter(frame -> FrameRole.of(frame) == FrameRole.HELPER)
        .anyMatch(frame -> !isDelegate(frame));
  }

  /** Whether a helper is one by its method's name alone, such as a wrapper's {@code release}. */
  public static boolean isDelegate(StackFrame helper) {
    return helper.roles().stream()
        .anyMatch(rule -> rule.className().equals("*") && !rule.role().equals(CLEAN_UP));
  }

  /** Whether the method deals with a close, a cancellation or a failure. */
  public static boolean isCleanUp(StackFrame frame) {
    return FrameRole.rule(frame, CLEAN_UP).isPresent();
  }

  /** Whether it is a library's own logic, and not code that all of its objects pass through. */
  public static boolean isLibraryLogic(StackFrame frame) {
    FrameRole role = FrameRole.of(frame);
    return (role == FrameRole.OWNER || role == FrameRole.HELPER)
        && !isUsers(frame)
        && !isCarrier(frame)
        && !PipelineFrames.isBaseClass(frame);
  }

  /** The frames that led to the call, as far as the dispatcher behind the nearest owner. */
  public static List<StackFrame> sinceDispatch(CallStack stack) {
    List<StackFrame> frames = stack.frames();
    int end = 0;
    for (boolean owned = false; end < frames.size(); end++) {
      if (owned && isDispatch(frames.get(end))) {
        break;
      }
      owned |= isOwner(frames.get(end));
    }
    return frames.subList(0, end);
  }

  /** The library's method that the user's line called, if the call was made in its course. */
  public static Optional<StackFrame> entryPoint(CallStack stack) {
    List<StackFrame> frames = sinceDispatch(stack);
    return frames.stream().noneMatch(Callers::isUsers)
        ? Optional.empty()
        : frames.stream()
            .takeWhile(frame -> !isUsers(frame))
            .filter(Callers::isLibraryLogic)
            .reduce((inner, outer) -> outer);
  }

  /** The first frame outside the class in which the stack ends. */
  public static Optional<StackFrame> nextClass(CallStack stack) {
    List<StackFrame> frames = stack.frames();
    return frames.stream()
        .filter(it -> !it.className().equals(frames.get(0).className()))
        .findFirst();
  }

  /** The innermost method that promises its caller a reference. */
  public static Optional<StackFrame> promisingAReference(CallStack stack) {
    return stack.frames().stream()
        .limit(performer(stack).map(stack.frames()::indexOf).orElse(stack.frames().size()) + 1L)
        .filter(frame -> FrameRole.rule(frame, "retaining").isPresent())
        .findFirst();
  }

  /** The stack without the frames of the receiver or the exception that the step names. */
  public static CallStack behind(Step step) {
    List<StackFrame> frames = step.stack().frames();
    int own = 0;
    if (step.access() == AccessKind.THROW) {
      // Past the superclasses' constructors, and then the exception's own factories.
      while (own < frames.size() && isConstructorOfOther(frames.get(own), step.party())) {
        own++;
      }
      while (own < frames.size() && frames.get(own).className().equals(step.party())) {
        own++;
      }
    } else if (step.access() != AccessKind.CALL
        && step.access() != AccessKind.VIEW
        && step.access() != AccessKind.STORED
        && step.access() != AccessKind.PAUSE) {
      own = Math.min(1, frames.size());
    }
    return own == 0 ? step.stack() : new CallStack(frames.subList(own, frames.size()));
  }

  /** The user's own line that led to the call. */
  public static Optional<StackFrame> usersLine(CallStack stack) {
    return stack.frames().stream().filter(Callers::isUsers).findFirst();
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

  private static boolean isConstructorOfOther(StackFrame frame, String className) {
    return frame.method().equals("<init>") && !frame.className().equals(className);
  }

  private static boolean isHarness(StackFrame frame) {
    return FrameRole.of(frame) == FrameRole.HARNESS;
  }

  private static Stream<StackFrame> pastPlumbing(List<StackFrame> frames) {
    int at = 0;
    while (at < frames.size() && passesOn(frames, at)) {
      at++;
    }
    return frames.stream().skip(at);
  }

  /** A library's method that is named like the one it calls is a delegate. */
  private static boolean passesOn(List<StackFrame> frames, int at) {
    StackFrame frame = frames.get(at);
    return switch (FrameRole.of(frame)) {
      case PLUMBING, HELPER, HARNESS -> true;
      case DISPATCH -> false;
      case OWNER ->
          at > 0
              && !isUsers(frame)
              && FrameRole.rule(frame, RetainingClasses.RETAINS).isEmpty()
              && frame.method().equals(frames.get(at - 1).method());
    };
  }
}
