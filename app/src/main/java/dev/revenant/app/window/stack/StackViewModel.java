package dev.revenant.app.window.stack;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.window.inspection.DisplayNames;
import dev.revenant.app.window.rows.Rows;
import dev.revenant.storage.diagnosis.stack.StackRun;
import dev.revenant.storage.model.CallStack;
import dev.revenant.storage.model.StackFrame;
import dev.revenant.storage.model.Step;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;

/** One stack, and the frame in it whose source is wanted. */
public final class StackViewModel {
  /**
   * A frame, a fold with the first of the frames that it hides, or the caption above the stack of a
   * submission, with that stack's first frame.
   */
  record FrameRow(int depth, StackFrame frame, String fold, String caption) {
    boolean isFold() {
      return !fold.isEmpty();
    }

    boolean isFrame() {
      return fold.isEmpty() && caption.isEmpty();
    }
  }

  private final Consumer<String> clipboard;
  private final Rows<FrameRow> rows = Rows.keyedBy(FrameRow::depth);
  private final StringProperty title = new SimpleStringProperty("");
  private final StringProperty thread = new SimpleStringProperty("");
  private final BooleanProperty allFrames = new SimpleBooleanProperty();
  private final ObjectProperty<@Nullable StackFrame> frame = new SimpleObjectProperty<>();
  private final Set<Integer> unfolded = new HashSet<>();
  private AsyncStack stack = AsyncStack.of(CallStack.EMPTY);

  public StackViewModel(Consumer<String> clipboard) {
    this.clipboard = clipboard;
    rows.selected().subscribe(row -> frame.set(row == null ? null : row.frame()));
    allFrames.subscribe(
        all -> {
          unfolded.clear();
          listRows();
        });
  }

  public void show(String heading, String threadName, CallStack next) {
    show(heading, threadName, AsyncStack.of(next));
  }

  /** Shows a stack at the user's nearest line. The same stack again keeps the user's place. */
  public void show(String heading, String threadName, AsyncStack next) {
    title.set(heading);
    thread.set(threadName);
    if (!next.equals(stack)) {
      stack = next;
      unfolded.clear();
      rows.selectKey(null);
      listRows();
      next.own()
          .responsibleCaller()
          .or(
              () ->
                  rows.items().stream().filter(FrameRow::isFrame).map(FrameRow::frame).findFirst())
          .ifPresent(this::select);
    }
  }

  /** Returns whether the stack has that frame. */
  public boolean select(StackFrame wanted) {
    int depth = stack.own().frames().indexOf(wanted);
    if (depth >= 0) {
      if (rows.items().stream().noneMatch(row -> row.depth() == depth && row.isFrame())) {
        rows.items().stream()
            .filter(row -> row.depth() <= depth)
            .reduce((a, b) -> b)
            .ifPresent(this::unfold);
      }
      rows.selectKey(depth);
    }
    return depth >= 0;
  }

  public ObservableValue<@Nullable StackFrame> frame() {
    return frame;
  }

  /** Copies every frame as a stack trace has it, which IDEs and terminals make clickable. */
  public void copy() {
    String heading =
        thread.get().isEmpty() ? title.get() : text("stack.copied", title.get(), thread.get());
    StringBuilder copied = new StringBuilder(asTrace(heading, stack.own()));
    stack.submissions().forEach(step -> copied.append(asTrace(captionOf(step), step.stack())));
    clipboard.accept(copied.toString());
  }

  private static String asTrace(String heading, CallStack frames) {
    return frames.frames().stream()
        .map(each -> "\tat " + DisplayNames.plain(each.toString()) + "\n")
        .collect(Collectors.joining("", heading + "\n", ""));
  }

  private static String captionOf(Step submission) {
    return text("stack.submitted", DisplayNames.plain(submission.thread().name()));
  }

  void copyFrame() {
    Optional.ofNullable(frame.get())
        .ifPresent(chosen -> clipboard.accept(DisplayNames.plain(chosen.toString())));
  }

  /** Returns whether the selected row was a fold. */
  boolean unfoldSelected() {
    Optional<FrameRow> fold = Optional.ofNullable(rows.selected().get()).filter(FrameRow::isFold);
    fold.ifPresent(this::unfold);
    return fold.isPresent();
  }

  Rows<FrameRow> rows() {
    return rows;
  }

  ObservableValue<String> title() {
    return title;
  }

  ObservableValue<String> thread() {
    return thread;
  }

  BooleanProperty allFrames() {
    return allFrames;
  }

  private void unfold(FrameRow fold) {
    unfolded.add(fold.depth());
    listRows();
  }

  private void listRows() {
    List<FrameRow> listed = new ArrayList<>();
    int depth = addRows(listed, stack.own(), 0);
    for (Step submission : stack.submissions()) {
      listed.add(
          new FrameRow(depth, submission.stack().frames().get(0), "", captionOf(submission)));
      depth = addRows(listed, submission.stack(), depth + 1);
    }
    rows.replace(listed);
  }

  /** Returns the depth after the last of them. */
  private int addRows(List<FrameRow> listed, CallStack frames, int firstDepth) {
    int depth = firstDepth;
    for (StackRun run : StackRun.of(frames, stack.telling())) {
      if (run.folded() && !allFrames.get() && !unfolded.contains(depth)) {
        listed.add(new FrameRow(depth, run.frames().get(0), DisplayNames.plain(run.summary()), ""));
      } else {
        for (int index = 0; index < run.frames().size(); index++) {
          listed.add(new FrameRow(depth + index, run.frames().get(index), "", ""));
        }
      }
      depth += run.frames().size();
    }
    return depth;
  }
}
