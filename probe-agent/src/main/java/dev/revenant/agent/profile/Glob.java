package dev.revenant.agent.profile;

import java.util.ArrayList;
import java.util.List;

/** Patterns in which {@code *} is any run of characters and {@code {a,b}} a choice. */
final class Glob {
  private static final int MOST_CHOICES = 1_000;

  private Glob() {}

  static boolean matches(String pattern, String text) {
    int p = 0;
    int t = 0;
    int star = -1;
    int resumeAt = 0;
    while (t < text.length()) {
      if (p < pattern.length() && pattern.charAt(p) == '*') {
        star = p++;
        resumeAt = t;
      } else if (p < pattern.length() && pattern.charAt(p) == text.charAt(t)) {
        p++;
        t++;
      } else if (star >= 0) {
        p = star + 1;
        t = ++resumeAt;
      } else {
        return false;
      }
    }
    while (p < pattern.length() && pattern.charAt(p) == '*') {
      p++;
    }
    return p == pattern.length();
  }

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
