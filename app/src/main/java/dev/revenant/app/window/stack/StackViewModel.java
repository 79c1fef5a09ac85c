package dev.revenant.app.window.stack;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.window.inspection.DisplayNames;
import dev.revenant.app.window.rows.Rows;
import dev.revenant.storage.diagnosis.StackRun;
import dev.revenant.storage.model.CallStack;
import dev.revenant.storage.model.StackFrame;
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
  /** A frame or, where {@code fold} has text, the first of the frames that it hides. */
  record Row(int depth, StackFrame frame, String fold) {
    boolean isFold() {
      return !fold.isEmpty();
    }
  }

  private final Consumer<String> clipboard;
  private final Rows<Row> rows = Rows.keyedBy(Row::depth);
  private final StringProperty title = new SimpleStringProperty("");
  private final StringProperty thread = new SimpleStringProperty("");
  private final BooleanProperty allFrames = new SimpleBooleanProperty();
  private final ObjectProperty<@Nullable StackFrame> frame = new SimpleObjectProperty<>();
  private final Set<Integer> unfolded = new HashSet<>();
  private CallStack stack = CallStack.EMPTY;

  public StackViewModel(Consumer<String> clipboard) {
    this.clipboard = clipboard;
    rows.selected().subscribe(row -> frame.set(row == null ? null : row.frame()));
    allFrames.subscribe(
        all -> {
          unfolded.clear();
          listRows();
        });
  }

  /** Shows a stack at its responsible caller. The same stack again keeps the user's place. */
  public void show(String heading, String threadName, CallStack next) {
    title.set(heading);
    thread.set(threadName);
    if (!next.equals(stack)) {
      stack = next;
      unfolded.clear();
      rows.selectKey(null);
      listRows();
      next.responsibleCaller()
          .or(() -> rows.items().stream().filter(row -> !row.isFold()).map(Row::frame).findFirst())
          .ifPresent(this::select);
    }
  }

  public void select(StackFrame wanted) {
    int depth = stack.frames().indexOf(wanted);
    if (depth >= 0) {
      if (rows.items().stream().noneMatch(row -> row.depth() == depth && !row.isFold())) {
        rows.items().stream()
            .filter(row -> row.depth() <= depth)
            .reduce((a, b) -> b)
            .ifPresent(this::unfold);
      }
      rows.selectKey(depth);
    }
  }

  public ObservableValue<@Nullable StackFrame> frame() {
    return frame;
  }

  /** Copies every frame as a stack trace has it, which IDEs and terminals make clickable. */
  public void copy() {
    String heading =
        thread.get().isEmpty() ? title.get() : text("stack.copied", title.get(), thread.get());
    clipboard.accept(
        stack.frames().stream()
            .map(each -> "\tat " + DisplayNames.plain(each.toString()) + "\n")
            .collect(Collectors.joining("", heading + "\n", "")));
  }

  void copyFrame() {
    Optional.ofNullable(frame.get())
        .ifPresent(chosen -> clipboard.accept(DisplayNames.plain(chosen.toString())));
  }

  void unfoldSelected() {
    Optional.ofNullable(rows.selected().get()).filter(Row::isFold).ifPresent(this::unfold);
  }

  Rows<Row> rows() {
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

  private void unfold(Row fold) {
    unfolded.add(fold.depth());
    listRows();
  }

  private void listRows() {
    List<Row> listed = new ArrayList<>();
    int depth = 0;
    for (StackRun run : StackRun.of(stack)) {
      if (run.folded() && !allFrames.get() && !unfolded.contains(depth)) {
        listed.add(new Row(depth, run.frames().get(0), DisplayNames.plain(run.summary())));
      } else {
        for (int index = 0; index < run.frames().size(); index++) {
          listed.add(new Row(depth + index, run.frames().get(index), ""));
        }
      }
      depth += run.frames().size();
    }
    rows.replace(listed);
  }
}
