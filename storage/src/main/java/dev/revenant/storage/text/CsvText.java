package dev.revenant.storage.text;

/** Keeps a text on one line of a CSV file, and from becoming a spreadsheet's formula. */
public final class CsvText {
  /** A spreadsheet's cell holds 32,767 characters, and spills a longer text into the next row. */
  private static final int LONGEST_CELL = 32_000;

  private CsvText() {}

  public static String cell(String value) {
    if (value.isEmpty()) {
      return "";
    }
    String text = TerminalText.escape(value);
    if (text.length() > LONGEST_CELL) {
      text = text.substring(0, LONGEST_CELL) + "…";
    }
    return (startsFormula(text) ? "\"'" : "\"") + text.replace("\"", "\"\"") + "\"";
  }

  private static boolean startsFormula(String text) {
    int first = 0;
    while (first < text.length() && Character.isSpaceChar(text.charAt(first))) {
      first++;
    }
    // Spreadsheets in East Asian locales take the full-width forms too.
    return first < text.length() && "=+-@＝＋－＠".indexOf(text.charAt(first)) >= 0;
  }
}
