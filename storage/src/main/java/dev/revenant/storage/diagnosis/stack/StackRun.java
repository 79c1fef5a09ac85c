package dev.revenant.storage.diagnosis.stack;

import dev.revenant.storage.model.CallStack;
import dev.revenant.storage.model.StackFrame;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Neighbouring frames of a stack, to be shown or to be folded into one line.
 *
 * @param folded whether they are frames of libraries and the JDK that may be left out
 */
public record StackRun(List<StackFrame> frames, boolean folded) {
  private static final int SHOWN_OWNERS = 2;

  public static List<StackRun> of(CallStack stack) {
    return of(stack, Set.of());
  }

  /**
   * Splits a stack. The application's frames stay, and so do the library's frame that made the call
   * and the first owners behind it.
   *
   * @param telling further frames that must stay, such as a suspect's
   */
  public static List<StackRun> of(CallStack stack, Set<StackFrame> telling) {
    List<StackFrame> frames = stack.frames();
    Set<StackFrame> shown = new HashSet<>(telling);
    Callers.performer(stack).or(() -> Callers.answering(stack)).ifPresent(shown::add);
    Callers.owners(stack)
        .limit(SHOWN_OWNERS)
        .takeWhile(it -> !it.isApplication())
        .forEach(shown::add);
    List<StackRun> runs = new ArrayList<>();
    int start = 0;
    boolean folding = false;
    for (int i = 0; i < frames.size(); i++) {
      boolean folds = !frames.get(i).isApplication() && !shown.contains(frames.get(i));
      if (i > start && folds != folding) {
        runs.add(run(frames.subList(start, i), folding));
        start = i;
      }
      folding = folds;
    }
    if (!frames.isEmpty()) {
      runs.add(run(frames.subList(start, frames.size()), folding));
    }
    return runs;
  }

  /** Like {@code 12 frames in io.netty and the JDK}. */
  public String summary() {
    return Names.counted(frames.size(), "frame")
        + " in "
        + frames.stream()
            .map(StackRun::vendorOf)
            .distinct()
            .limit(2)
            .collect(Collectors.joining(" and "));
  }

  private static StackRun run(List<StackFrame> frames, boolean folds) {
    // A line that stands for a single frame would save nothing.
    return new StackRun(frames, folds && frames.size() > 1);
  }

  private static String vendorOf(StackFrame frame) {
    if (frame.origin() == StackFrame.Origin.JDK) {
      return "the JDK";
    }
    String name = frame.className();

    int second = name.indexOf('.', name.indexOf('.') + 1);
    return second < 0 ? name : name.substring(0, second);
  }
}
