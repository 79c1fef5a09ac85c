package dev.revenant.storage.diagnosis;

import dev.revenant.storage.model.CallStack;
import dev.revenant.storage.model.StackFrame;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.StepKind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The steps of a history that take, or that give back, references from one stack. */
final class Site {
  /** Who made the call. */
  enum Actor {
    /** The application's own line. */
    APPLICATION,
    /** A library, in the course of a call from the application, such as a write. */
    LIBRARY_ON_REQUEST,
    /** A base class, for the application's handler. */
    BASE_CLASS,
    LIBRARY
  }

  private static final Pattern PASSES_THE_CALL_ON =
      Pattern.compile(
          "retain|release|ref$|refcnt|close|dispose|recycle|return|free"
              + "|^init|^new|allocate|reuse|buffer$",
          Pattern.CASE_INSENSITIVE);

  private static final Pattern ALLOCATES = Pattern.compile("Allocator|Recycler|ObjectPool");

  final CallStack stack;
  final String owner;
  final boolean takes;
  final Actor actor;
  final List<Entry> entries = new ArrayList<>();

  /** For each place on the stack, how many of the application's frames away it is. */
  final Map<Place, Integer> depths = new LinkedHashMap<>();

  long references;

  Site(Step step, boolean takes) {
    this.stack = step.stack();
    this.owner = step.owner();
    this.takes = takes;
    this.actor = actorOf(step);
  }

  /** The first frame that does more than carry out a birth, a retain or a release. */
  static Optional<StackFrame> performer(CallStack stack) {
    List<StackFrame> frames = stack.frames();
    int constructors = 0;
    while (constructors < frames.size() && isLibraryConstructor(frames.get(constructors))) {
      constructors++;
    }
    return frames.stream()
        .skip(constructors)
        .filter(frame -> frame.isApplication() || !passesOn(frame))
        .findFirst();
  }

  private static boolean isLibraryConstructor(StackFrame frame) {
    return !frame.isApplication() && frame.method().equals("<init>");
  }

  /** The responsible caller or, in a stack without one, the library's frame that made the call. */
  static Optional<StackFrame> lineOf(CallStack stack) {
    return stack
        .responsibleCaller()
        .or(() -> performer(stack))
        .or(() -> stack.frames().stream().findFirst());
  }

  private static boolean passesOn(StackFrame frame) {
    return frame.origin() == StackFrame.Origin.JDK
        || PASSES_THE_CALL_ON.matcher(frame.method()).find()
        || ALLOCATES.matcher(frame.className()).find();
  }

  private static Actor actorOf(Step step) {
    if (NettyFrames.autoReleaser(step).isPresent()) {
      return Actor.BASE_CLASS;
    }
    if (step.stack().responsibleCaller().isEmpty()) {
      return Actor.LIBRARY;
    }
    boolean direct =
        step.kind() == StepKind.BIRTH
            || performer(step.stack()).filter(StackFrame::isApplication).isPresent();
    return direct ? Actor.APPLICATION : Actor.LIBRARY_ON_REQUEST;
  }
}
