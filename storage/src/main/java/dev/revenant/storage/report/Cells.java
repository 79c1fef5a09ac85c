package dev.revenant.storage.report;

/** Text that has to fit a table. */
final class Cells {
  private static final String GAP = "...";

  private Cells() {}

  /** Cuts out the middle, since threads of one pool differ only at the end. */
  static String shortened(String text, int longest) {
    int length = text.codePointCount(0, text.length());
    if (length <= longest) {
      return text;
    }
    int tail = (longest - GAP.length()) / 2;
    int head = longest - GAP.length() - tail;
    return text.substring(0, text.offsetByCodePoints(0, head))
        + GAP
        + text.substring(text.offsetByCodePoints(0, length - tail));
  }

  static String signed(long change) {
    return change > 0 ? "+" + change : Long.toString(change);
  }
}
