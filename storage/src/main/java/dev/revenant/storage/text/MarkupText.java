package dev.revenant.storage.text;

/** Keeps names from a trace text in HTML and XML. */
public final class MarkupText {
  private MarkupText() {}

  /** One line of ASCII. Invisible and reordering characters would mislead as in a terminal. */
  public static String escape(String text) {
    StringBuilder safe = new StringBuilder();
    for (int point : TerminalText.escape(text).codePoints().toArray()) {
      if (point == 0xfffe || point == 0xffff) {
        // XML forbids these two, even as references.
        safe.append("\\u").append(Integer.toHexString(point));
      } else if (point > '~' || "<>&\"'".indexOf(point) >= 0) {
        safe.append("&#").append(point).append(';');
      } else {
        safe.append((char) point);
      }
    }
    return safe.toString();
  }
}
