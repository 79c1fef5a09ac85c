package dev.revenant.app.window.source;

import java.util.ArrayList;
import java.util.List;

/** A line of source as it fits the pane, or what is left of one for the next row. */
record SourceRow(int line, boolean continues, List<SourceLine.Token> tokens) {
  private static final int HANGING = 4;
  private static final int ROOMY = 110;
  private static final int NARROWEST = 20;

  /** Breaks long lines, so that no part of one lies out of sight. */
  static List<SourceRow> wrap(List<SourceLine> lines, int room) {
    int columns = Math.max(NARROWEST, room);
    boolean squeezed = columns < ROOMY && indentsByFour(lines);
    List<SourceRow> rows = new ArrayList<>();
    for (SourceLine line : lines) {
      String text = line.plain().stripTrailing();
      int from = indentOf(text);
      // The odd space stays, since it lines up the stars of a comment.
      int indent = Math.min(columns / 2, squeezed ? from / 2 + from % 2 : from);
      boolean continues = false;
      do {
        int lead = indent + (continues ? HANGING : 0);
        int to = breakAt(text, from, columns - lead);
        rows.add(new SourceRow(line.number(), continues, cut(line, lead, from, to)));
        from = to + indentOf(text.substring(to));
        continues = true;
      } while (from < text.length());
    }
    return rows;
  }

  String plain() {
    return new SourceLine(line, tokens).plain();
  }

  private static boolean indentsByFour(List<SourceLine> lines) {
    return lines.stream()
        .map(SourceLine::plain)
        .noneMatch(text -> indentOf(text) == 2 && text.strip().matches("[^*].*"));
  }

  private static int indentOf(String text) {
    return text.length() - text.stripLeading().length();
  }

  /** Before a space or a dot, or after a bracket, unless that leaves the row mostly empty. */
  private static int breakAt(String text, int from, int room) {
    if (text.length() - from <= room) {
      return text.length();
    }
    for (int at = from + room; at > from + room / 3; at--) {
      if (text.charAt(at) == ' '
          || text.charAt(at) == '.'
          || (text.charAt(at - 1) == '(' && text.charAt(at) != ')')) {
        return at;
      }
    }
    return from + room - (Character.isLowSurrogate(text.charAt(from + room)) ? 1 : 0);
  }

  private static List<SourceLine.Token> cut(SourceLine line, int lead, int from, int to) {
    List<SourceLine.Token> part =
        new ArrayList<>(List.of(new SourceLine.Token("plain", " ".repeat(lead))));
    int start = 0;
    for (SourceLine.Token token : line.tokens()) {
      int end = start + token.text().length();
      if (end > from && start < to) {
        part.add(
            new SourceLine.Token(
                token.kind(),
                token.text().substring(Math.max(from, start) - start, Math.min(to, end) - start)));
      }
      start = end;
    }
    return part;
  }
}
