package dev.revenant.storage.text;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A line of names, then a line for each row. Null is an empty cell. */
final class CsvPrinter implements RowPrinter {
  private final Writer out;

  CsvPrinter(List<String> columns, Writer out) throws IOException {
    this.out = out;
    print(new ArrayList<>(columns));
  }

  @Override
  public void print(List<@Nullable Object> row) throws IOException {
    StringJoiner line = new StringJoiner(",", "", System.lineSeparator());
    for (Object value : row) {
      if (value instanceof Number || value instanceof Boolean) {
        line.add(RowPrinter.shown(value));
      } else {
        String cell = value == null ? "" : CsvText.cell(value.toString());
        // Readers skip a blank line, and would lose the row.
        line.add(cell.isEmpty() && (value != null || row.size() == 1) ? "\"\"" : cell);
      }
    }
    out.write(line.toString());
  }

  @Override
  public void flush() throws IOException {
    out.flush();
  }

  @Override
  public void end() throws IOException {
    flush();
  }
}
