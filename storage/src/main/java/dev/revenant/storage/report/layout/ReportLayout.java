package dev.revenant.storage.report.layout;

import dev.revenant.storage.diagnosis.stack.Names;
import dev.revenant.storage.diagnosis.stack.PipelineFrames;
import dev.revenant.storage.diagnosis.stack.StackRun;
import dev.revenant.storage.model.CallStack;
import dev.revenant.storage.model.StackFrame;
import dev.revenant.storage.model.Step;
import java.io.IOException;
import java.util.List;
import java.util.Set;

/** A medium for people to read a report in. All text that it is given is plain and untrusted. */
public sealed interface ReportLayout permits TextLayout, HtmlLayout {
  /**
   * A labelled statement.
   *
   * @param code a frame or a message, which is never wrapped; may be empty
   * @param stressed whether it is what the reader came for
   */
  record Fact(String label, String code, String text, boolean stressed) {
    public Fact(String label, String text) {
      this(label, "", text, false);
    }
  }

  /** A stack under a title. One that is empty has the reason in its title. */
  record TitledStack(String title, CallStack stack, Set<StackFrame> telling) {
    public static TitledStack of(String title, Step step, Set<StackFrame> telling) {
      boolean forHandler = PipelineFrames.autoReleaser(step).isPresent();
      String owner = forHandler ? ", for " + step.owner() : "";
      String lack = step.stack().isEmpty() ? " (no stack was recorded)" : "";
      return new TitledStack(
          title + ", on thread " + Names.of(step.thread()) + owner + lack, step.stack(), telling);
    }

    List<StackRun> runs() {
      return StackRun.of(stack, telling);
    }
  }

  /** A column of a table. */
  record Column(String title, boolean numeric) {}

  /**
   * A row of a table. One with a single cell spans all columns.
   *
   * @param stack what the row can unfold to, in a medium that folds
   */
  record TableRow(List<String> cells, boolean stressed, CallStack stack) {
    public static TableRow across(String text) {
      return new TableRow(List.of(text), false, CallStack.EMPTY);
    }
  }

  /** The most rows of a history that are worth showing unabridged. */
  int historyRows();

  void begin(String headline, List<String> warnings) throws IOException;

  /** Lists the titles of the sections to come, each with the line that it is about. */
  void contents(List<Fact> sections) throws IOException;

  void section(String title) throws IOException;

  void facts(List<Fact> facts) throws IOException;

  /** Lines whose columns must stay aligned. */
  void listing(String title, List<String> lines) throws IOException;

  void stacks(List<TitledStack> stacks) throws IOException;

  void table(String title, List<Column> columns, List<TableRow> rows) throws IOException;

  void end() throws IOException;
}
