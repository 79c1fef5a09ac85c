package dev.revenant.storage.text;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Aligned columns, as wide as the first rows need. A longer value sticks out and is never cut. */
final class TablePrinter implements RowPrinter {
  private static final int MEASURED_ROWS = 1_000;
  private static final int WIDEST_PADDING = 80;

  private final List<String> columns;
  private final Writer out;
  private final int[] widths;
  private final boolean[] numeric;
  private final List<List<@Nullable Object>> waiting = new ArrayList<>();
  private boolean begun;

  TablePrinter(List<String> columns, Writer out) {
    this.columns = columns;
    this.out = out;
    widths = new int[columns.size()];
    numeric = new boolean[columns.size()];
    measure(columns);
  }

  @Override
  public synchronized void print(List<@Nullable Object> row) throws IOException {
    measure(row);
    waiting.add(row);
    if (waiting.size() == MEASURED_ROWS) {
      flush();
    }
  }

  @Override
  public synchronized void flush() throws IOException {
    if (!waiting.isEmpty()) {
      end();
    }
  }

  @Override
  public synchronized void end() throws IOException {
    if (!begun) {
      begun = true;
      write(columns);
      write(IntStream.of(widths).mapToObj("-"::repeat).toList());
    }
    for (List<@Nullable Object> row : waiting) {
      write(row);
    }
    waiting.clear();
    out.flush();
  }

  private void measure(List<? extends @Nullable Object> row) {
    for (int i = 0; i < widths.length && !begun; i++) {
      int width = Math.min(WIDEST_PADDING, RowPrinter.shown(row.get(i)).length());
      widths[i] = Math.max(widths[i], width);
      numeric[i] |= row.get(i) instanceof Number;
    }
  }

  private void write(List<? extends @Nullable Object> row) throws IOException {
    for (int i = 0; i < widths.length; i++) {
      String text = RowPrinter.shown(row.get(i));
      String padding = " ".repeat(Math.max(0, widths[i] - text.length()));
      boolean last = i == widths.length - 1;
      out.write(numeric[i] ? padding + text : last ? text : text + padding);
      out.write(last ? System.lineSeparator() : "  ");
    }
  }
}
