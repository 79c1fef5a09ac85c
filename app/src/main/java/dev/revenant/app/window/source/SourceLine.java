package dev.revenant.app.window.source;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A numbered line of a source file, cut into runs for colouring. */
record SourceLine(int number, List<Run> runs) {
  private static final int LONGEST_LINE = 500;
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<comment>//.*|/\\*.*?(?:\\*/|$))"
              + "|(?<literal>\"(?:\\\\.|[^\"\\\\])*+\"|'(?:\\\\.|[^'\\\\])'|\\b[0-9][\\w.]*)"
              + "|(?<keyword>@\\w+|\\b(?:abstract|boolean|break|byte|case|catch|char|class|continue"
              + "|def|default|do|double|else|enum|extends|false|final|finally|float|for|fun|if"
              + "|implements|import|instanceof|int|interface|long|new|null|override|package|private"
              + "|protected|public|record|return|short|static|super|switch|synchronized|this|throw"
              + "|throws|true|try|val|var|void|volatile|while)\\b)");

  /** Text of one kind: {@code plain}, {@code comment}, {@code literal} or {@code keyword}. */
  record Run(String kind, String text) {}

  static List<SourceLine> split(String source) {
    List<SourceLine> lines = new ArrayList<>();
    boolean inComment = false;
    for (String whole : source.lines().toList()) {
      String line =
          whole.substring(0, Math.min(whole.length(), LONGEST_LINE)).replace("\t", "    ");
      List<Run> runs = new ArrayList<>();
      int done = 0;
      if (inComment) {
        inComment = !line.contains("*/");
        done = inComment ? line.length() : line.indexOf("*/") + 2;
        runs.add(new Run("comment", line.substring(0, done)));
      }
      for (Matcher token = TOKEN.matcher(line); token.find(done); done = token.end()) {
        runs.add(new Run("plain", line.substring(done, token.start())));
        runs.add(new Run(kindOf(token), token.group()));
        inComment = token.group().startsWith("/*") && !token.group().endsWith("*/");
      }
      runs.add(new Run("plain", line.substring(done)));
      runs.removeIf(run -> run.text().isEmpty());
      lines.add(new SourceLine(lines.size() + 1, runs));
    }
    return lines;
  }

  String plain() {
    return runs.stream().map(Run::text).collect(Collectors.joining());
  }

  private static String kindOf(Matcher token) {
    return token.group("comment") != null
        ? "comment"
        : token.group("literal") != null ? "literal" : "keyword";
  }
}
