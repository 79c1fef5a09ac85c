package dev.revenant.storage.text;

import java.io.Flushable;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prints a query's rows as they come. Any thread may flush it. */
public interface RowPrinter extends Flushable {
  /** For a terminal, a spreadsheet or a script. */
  enum Format {
    TABLE,
    CSV,
    JSON;

    public RowPrinter printer(List<String> columns, Writer out) throws IOException {
      return switch (this) {
        case TABLE -> new TablePrinter(columns, out);
        case CSV -> new CsvPrinter(columns, out);
        case JSON -> new JsonPrinter(columns, out);
      };
    }
  }

  void print(List<@Nullable Object> row) throws IOException;

  /** Says that the result is whole. */
  void end() throws IOException;

  /** A value as a person reads it, on one line. */
  static String shown(@Nullable Object value) {
    if (value instanceof BigDecimal decimal && Math.abs(decimal.scale()) < 100) {
      return decimal.toPlainString();
    }
    return value == null ? "NULL" : TerminalText.escape(value.toString());
  }
}
