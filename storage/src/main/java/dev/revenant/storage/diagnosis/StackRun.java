package dev.revenant.storage.diagnosis;

import dev.revenant.storage.model.CallStack;
import dev.revenant.storage.model.StackFrame;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Neighbouring frames of a stack, to be shown or to be folded into one line.
 *
 * @param folded whether they are frames of libraries and the JDK that may be left out
 */
public record StackRun(List<StackFrame> frames, boolean folded) {
  private static final int SHOWN_WITHOUT_APPLICATION = 3;

  /**
   * Splits a stack. The application's frames stay, and so does a library's frame that made the call
   * on its own account, such as a base class that releases a message.
   */
  public static List<StackRun> of(CallStack stack) {
    List<StackFrame> frames = stack.frames();
    int performer = Site.performer(stack).map(frames::indexOf).orElse(0);
    int shown = stack.responsibleCaller().isPresent() ? 1 : SHOWN_WITHOUT_APPLICATION;
    List<StackRun> runs = new ArrayList<>();
    int start = 0;
    boolean folding = false;
    for (int i = 0; i < frames.size(); i++) {
      boolean folds = !frames.get(i).isApplication() && (i < performer || i >= performer + shown);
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
    int netty = name.indexOf("io.netty.");
    int second = name.indexOf('.', name.indexOf('.') + 1);
    return netty >= 0 ? "io.netty" : second < 0 ? name : name.substring(0, second);
  }
}
