package dev.revenant.storage.diagnosis.stack;

import dev.revenant.agent.wire.AccessKind;
import dev.revenant.storage.model.CallStack;
import dev.revenant.storage.model.Cohort;
import dev.revenant.storage.model.History;
import dev.revenant.storage.model.Hit;
import dev.revenant.storage.model.Leak;
import dev.revenant.storage.model.StackFrame;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.StepKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Where the application's own class is tracked, its methods open every stack. They play the part of
 * a library there, so that the line which called them is the responsible one.
 */
public final class OwnFrames {
  private OwnFrames() {}

  public static History setApart(History history) {
    String className = history.lifetime().className();
    Map<CallStack, CallStack> done = new HashMap<>();
    List<Step> steps = new ArrayList<>(history.steps().size());
    for (Step step : history.steps()) {
      String method = step.kind() == StepKind.BIRTH ? "<init>" : step.method();
      // A step with a party starts in that party's code, which is not the object's.
      CallStack stack =
          step.party().isEmpty() || step.access() == AccessKind.VIEW
              ? done.computeIfAbsent(step.stack(), it -> setApart(it, className, method))
              : step.stack();
      if (step.access() == AccessKind.THROW) {
        stack = withoutCallees(stack, className);
      }
      steps.add(stack.equals(step.stack()) ? step : step.withStack(stack));
    }
    return new History(history.lifetime(), steps, history.relations(), history.losses());
  }

  public static Hit setApart(Hit hit) {
    return withStack(hit, setApart(hit.stack(), hit.className(), hit.method()));
  }

  public static Hit withStack(Hit hit, CallStack stack) {
    return new Hit(
        hit.id(),
        hit.kind(),
        hit.lifetime(),
        hit.child(),
        hit.time(),
        hit.thread(),
        stack,
        hit.className(),
        hit.viewClass(),
        hit.method(),
        hit.message(),
        hit.owner(),
        hit.test(),
        hit.detail(),
        hit.action(),
        hit.fields(),
        hit.occurrences(),
        hit.suspended());
  }

  public static Leak setApart(Leak leak) {
    Cohort all = leak.cohort();
    CallStack birth = setApart(all.birthStack(), all.className(), "<init>");
    return new Leak(leak.certain(), all.withBirthStack(birth));
  }

  /** A stack in which nobody else calls the object stays as it is. */
  private static CallStack setApart(CallStack stack, String className, String method) {
    List<StackFrame> frames = new ArrayList<>(stack.frames());
    int constructors = constructorsOf(className, frames);
    for (int at = 0; at < frames.size(); at++) {
      StackFrame frame = frames.get(at);
      // The guarded method may be inherited, and so bear another class's name.
      boolean isGuarded = at == 0 && frame.method().equals(method);
      if ((isGuarded || at < constructors)
          && !frame.isApplication()
          && FrameTraits.isOwner(frame)) {
        // In a library's type too, the object's own method only carries the call out.
        frames.set(at, withoutRoles(frame));
      } else if (frame.isApplication()) {
        if (!isGuarded && !frame.className().equals(className)) {
          // The same object where nothing changed, which is then compared at no cost.
          return frames.equals(stack.frames()) ? stack : new CallStack(frames);
        }
        frames.set(at, frame.withOrigin(StackFrame.Origin.LIBRARY));
      }
    }
    boolean inLibrary = stack.responsibleCaller().isEmpty() && !frames.equals(stack.frames());
    return inLibrary ? new CallStack(frames) : stack;
  }

  /** What the object itself called, such as a pooled connection's driver, never had the object. */
  private static CallStack withoutCallees(CallStack stack, String className) {
    List<StackFrame> frames = new ArrayList<>(stack.frames());
    String ownPackage = packageOf(className);
    int own = 0;
    while (own < frames.size() && !isOfObject(frames.get(own), className, ownPackage)) {
      own++;
    }
    if (own == frames.size() || frames.stream().limit(own).anyMatch(OwnFrames::isCalledBack)) {
      return stack;
    }
    for (int at = 0; at < own; at++) {
      if (frames.get(at).isApplication()) {
        frames.set(at, withoutRoles(frames.get(at)).withOrigin(StackFrame.Origin.LIBRARY));
      }
    }
    return new CallStack(frames);
  }

  private static boolean isOfObject(StackFrame frame, String className, String ownPackage) {
    return frame.className().equals(className)
        || (FrameRole.of(frame) == FrameRole.PLUMBING
            && packageOf(frame.className()).equals(ownPackage));
  }

  private static boolean isCalledBack(StackFrame frame) {
    return FrameTraits.isUsers(frame) || FrameTraits.isDispatch(frame);
  }

  private static String packageOf(String className) {
    return className.substring(0, className.lastIndexOf('.') + 1);
  }

  /** How many of the first frames are constructors of the class and of its superclasses. */
  private static int constructorsOf(String className, List<StackFrame> frames) {
    int own = 0;
    for (int at = 0; at < frames.size() && frames.get(at).method().equals("<init>"); at++) {
      own = frames.get(at).className().equals(className) ? at + 1 : own;
    }
    return own;
  }

  private static StackFrame withoutRoles(StackFrame frame) {
    return new StackFrame(
        frame.className(),
        frame.method(),
        frame.file(),
        frame.line(),
        frame.origin(),
        List.of(),
        frame.source());
  }
}
