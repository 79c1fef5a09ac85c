package dev.revenant.storage.report.layout;

import dev.revenant.storage.diagnosis.stack.StackRun;
import dev.revenant.storage.model.CallStack;
import dev.revenant.storage.text.TerminalText;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/**
 * Lays a report out for a terminal or a build log. Frames stay whole, so that they can be clicked.
 */
public final class TextLayout implements ReportLayout {
  private static final int WIDTH = 100;
  private static final int WIDEST_TABLE = 120;
  private static final int LABEL_WIDTH = 15;
  private static final int MOST_STACK_LINES = 30;
  private static final String INDENT = "  ";

  private final Writer out;

  public TextLayout(Writer out) {
    this.out = out;
  }

  @Override
  public int historyRows() {
    return 40;
  }

  @Override
  public void begin(String headline, List<String> warnings) throws IOException {
    line("Revenant: " + headline);
    if (!warnings.isEmpty()) {
      facts(warnings.stream().map(warning -> new Fact("WARNING", warning)).toList());
    }
  }

  @Override
  public void contents(List<Fact> sections) throws IOException {
    facts(sections);
  }

  @Override
  public void section(String title) throws IOException {
    line("");
    line("=== " + title + " " + "=".repeat(Math.max(3, WIDTH - title.length() - 5)));
  }

  @Override
  public void facts(List<Fact> facts) throws IOException {
    line("");
    for (int i = 0; i < facts.size(); i++) {
      Fact fact = facts.get(i);
      boolean isOpening = i == 0 && fact.label().isEmpty();
      List<String> lines = new ArrayList<>();
      if (!fact.code().isEmpty()) {
        lines.add(fact.code());
      }
      int margin = isOpening ? 0 : LABEL_WIDTH;
      lines.addAll(wrapped(TerminalText.escape(fact.text()), WIDTH - INDENT.length() - margin));
      if (fact.stressed()) {
        line("");
      }
      for (int at = 0; at < lines.size(); at++) {
        String mark = at == 0 && fact.stressed() ? "> " : INDENT;
        line(mark + padded(at == 0 ? fact.label() : "", margin, false) + lines.get(at));
      }
      if (fact.stressed() || isOpening) {
        line("");
      }
    }
  }

  @Override
  public void listing(String title, List<String> lines) throws IOException {
    line("");
    line(INDENT + title);
    for (String each : lines) {
      line(INDENT.repeat(2) + each);
    }
  }

  @Override
  public void stacks(List<TitledStack> stacks) throws IOException {
    for (TitledStack titled : stacks) {
      line("");
      line(INDENT + titled.title());
      List<String> lines = new ArrayList<>();
      for (StackRun run : titled.runs()) {
        if (run.folded()) {
          lines.add("... " + run.summary());
        } else {
          run.frames().forEach(frame -> lines.add("at " + frame));
        }
      }
      for (String frame : lines.subList(0, Math.min(lines.size(), MOST_STACK_LINES))) {
        line(INDENT.repeat(2) + frame);
      }
      if (lines.size() > MOST_STACK_LINES) {
        line(INDENT.repeat(2) + "... and outer frames");
      }
    }
  }

  @Override
  public void table(String title, List<Column> columns, List<TableRow> rows) throws IOException {
    List<TableRow> all = new ArrayList<>(rows);
    all.add(0, new TableRow(columns.stream().map(Column::title).toList(), false, CallStack.EMPTY));
    int[] widths = new int[columns.size()];
    for (TableRow row : all) {
      for (int at = 0; row.cells().size() > 1 && at < widths.length; at++) {
        widths[at] = Math.max(widths[at], TerminalText.escape(row.cells().get(at)).length());
      }
    }
    line("");
    line(INDENT + title);
    for (TableRow row : all) {
      tableRow(row, columns, widths);
    }
  }

  @Override
  public void end() {}

  /** A last cell that does not fit goes on a line of its own. */
  private void tableRow(TableRow row, List<Column> columns, int[] widths) throws IOException {
    StringBuilder text = new StringBuilder(row.stressed() ? ">   " : "    ");
    int last = row.cells().size() - 1;
    for (int at = 0; at < last; at++) {
      String cell = TerminalText.escape(row.cells().get(at));
      text.append(padded(cell, widths[at], columns.get(at).numeric())).append("  ");
    }
    String rest = TerminalText.escape(row.cells().get(last));
    if (text.length() + rest.length() > WIDEST_TABLE && last > 0) {
      line(text.toString());
      line(" ".repeat(Math.max(LABEL_WIDTH, WIDEST_TABLE - widths[last])) + rest);
    } else {
      line(text + rest);
    }
  }

  private static String padded(String text, int width, boolean right) {
    String space = " ".repeat(Math.max(0, width - text.length()));
    return right ? space + text : text + space;
  }

  private static List<String> wrapped(String text, int width) {
    List<String> lines = new ArrayList<>();
    StringBuilder line = new StringBuilder();
    for (String word : text.split(" ", -1)) {
      if (!line.isEmpty() && line.length() + 1 + word.length() > width) {
        lines.add(line.toString());
        line.setLength(0);
      }
      line.append(line.isEmpty() ? "" : " ").append(word);
    }
    if (!line.isEmpty()) {
      lines.add(line.toString());
    }
    return lines;
  }

  private void line(String text) throws IOException {
    out.append(TerminalText.escape(text).stripTrailing()).append(System.lineSeparator());
  }
}
