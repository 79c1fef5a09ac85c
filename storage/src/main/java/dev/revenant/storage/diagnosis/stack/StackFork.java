package dev.revenant.storage.diagnosis.stack;

import dev.revenant.storage.model.CallStack;
import dev.revenant.storage.model.StackFrame;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Where two stacks part.
 *
 * @param one the first stack's frames from its top to the method in which they part
 * @param other the same of the second stack
 * @param shared the frames that led to that method
 */
public record StackFork(List<StackFrame> one, List<StackFrame> other, List<StackFrame> shared) {
  /** Empty if they do not even start in the same method. */
  public static Optional<StackFork> of(CallStack first, CallStack second) {
    List<StackFrame> one = first.frames();
    List<StackFrame> other = second.frames();
    int inOne = one.size() - 1;
    int inOther = other.size() - 1;
    if (inOne < 0 || inOther < 0 || !isOneMethod(one.get(inOne), other.get(inOther))) {
      return Optional.empty();
    }
    while (inOne > 0
        && inOther > 0
        && one.get(inOne).line() == other.get(inOther).line()
        && isOneMethod(one.get(inOne - 1), other.get(inOther - 1))) {
      inOne--;
      inOther--;
    }
    return Optional.of(
        new StackFork(
            one.subList(0, inOne + 1),
            other.subList(0, inOther + 1),
            one.subList(inOne + 1, one.size())));
  }

  /** The method in which they part, at the second stack's line. */
  public StackFrame method() {
    return other.get(other.size() - 1);
  }

  /** The frames to show of both: the method in which they part, and what it called. */
  public Set<StackFrame> telling() {
    return Stream.concat(one.stream(), other.stream())
        .filter(frame -> FrameTraits.isOwner(frame) || FrameRole.of(frame) == FrameRole.HELPER)
        .collect(Collectors.toSet());
  }

  private static boolean isOneMethod(StackFrame one, StackFrame other) {
    return one.method().equals(other.method()) && one.className().equals(other.className());
  }
}
