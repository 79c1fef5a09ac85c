package dev.revenant.app.window.source;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A numbered line of a source file, cut into tokens for colouring. */
record SourceLine(int number, List<Token> tokens) {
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
  record Token(String kind, String text) {}

  static List<SourceLine> split(String source) {
    List<SourceLine> lines = new ArrayList<>();
    boolean inComment = false;
    for (String whole : source.lines().toList()) {
      String line =
          whole.substring(0, Math.min(whole.length(), LONGEST_LINE)).replace("\t", "    ");
      List<Token> tokens = new ArrayList<>();
      int done = 0;
      if (inComment) {
        inComment = !line.contains("*/");
        done = inComment ? line.length() : line.indexOf("*/") + 2;
        tokens.add(new Token("comment", line.substring(0, done)));
      }
      for (Matcher match = TOKEN.matcher(line); match.find(done); done = match.end()) {
        tokens.add(new Token("plain", line.substring(done, match.start())));
        tokens.add(new Token(kindOf(match), match.group()));
        inComment = match.group().startsWith("/*") && !match.group().endsWith("*/");
      }
      tokens.add(new Token("plain", line.substring(done)));
      tokens.removeIf(token -> token.text().isEmpty());
      lines.add(new SourceLine(lines.size() + 1, tokens));
    }
    return lines;
  }

  String plain() {
    return tokens.stream().map(Token::text).collect(Collectors.joining());
  }

  private static String kindOf(Matcher match) {
    return match.group("comment") != null
        ? "comment"
        : match.group("literal") != null ? "literal" : "keyword";
  }
}
