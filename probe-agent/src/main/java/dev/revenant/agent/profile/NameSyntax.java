package dev.revenant.agent.profile;

import java.util.ArrayList;
import java.util.List;

/** How a profile spells names: Java identifiers, with {@code {a,b}} for a choice. */
final class NameSyntax {
  private static final int MOST_CHOICES = 1_000;

  private NameSyntax() {}

  /** The patterns that the braces stand for. */
  static List<String> expand(String pattern) {
    List<String> expanded = List.of("");
    int from = 0;
    for (int open = pattern.indexOf('{'); open >= 0; open = pattern.indexOf('{', from)) {
      int close = pattern.indexOf('}', open);
      if (close < 0) {
        throw new IllegalArgumentException("'" + pattern + "' lacks a closing brace");
      }
      String[] choices = pattern.substring(open + 1, close).split(",", -1);
      if ((long) expanded.size() * choices.length > MOST_CHOICES) {
        throw new IllegalArgumentException("braces give more than " + MOST_CHOICES + " names");
      }
      expanded = append(expanded, pattern.substring(from, open), choices);
      from = close + 1;
    }
    return append(expanded, pattern.substring(from), "");
  }

  /** Whether the text is a Java name, apart from the other characters given. */
  static boolean isName(String text, String others) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean letter = Character.isJavaIdentifierPart(c) && !Character.isISOControl(c);
      if (!letter && others.indexOf(c) < 0) {
        return false;
      }
    }
    return !text.isEmpty();
  }

  private static List<String> append(List<String> starts, String middle, String... ends) {
    List<String> joined = new ArrayList<>();
    for (String start : starts) {
      for (String end : ends) {
        joined.add(start + middle + end.strip());
      }
    }
    return joined;
  }
}
