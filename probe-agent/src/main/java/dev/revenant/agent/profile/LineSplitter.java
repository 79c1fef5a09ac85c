package dev.revenant.agent.profile;

import java.util.ArrayList;
import java.util.List;

/** Splits a profile's line at spaces outside quotes and brackets, and drops its comment. */
final class LineSplitter {
  private static final int LONGEST_LINE = 2_000;

  private LineSplitter() {}

  static List<String> of(String line) {
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    boolean quoted = false;
    int brackets = 0;
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      if (c == '#' && !quoted) {
        break;
      }
      if (i == LONGEST_LINE) {
        throw new IllegalArgumentException("the line is longer than " + i + " characters");
      }
      quoted ^= c == '"';
      if (!quoted) {
        brackets += (c == '(' || c == '{' ? 1 : 0) - (c == ')' || c == '}' ? 1 : 0);
      }
      if (quoted || brackets > 0 || (c != ' ' && c != ',')) {
        word.append(c);
      } else {
        end(word, words);
      }
    }
    if (quoted || brackets != 0) {
      throw new IllegalArgumentException(quoted ? "a quote is not closed" : "brackets do not pair");
    }
    end(word, words);
    return words;
  }

  /** Spaces around an equals sign or a bar do not count. */
  private static void end(StringBuilder word, List<String> words) {
    if (word.isEmpty()) {
      return;
    }
    int last = words.size() - 1;
    String before = last > 0 ? words.get(last) : "";
    if (last > 0 && (joins(word.charAt(0)) || joins(before.charAt(before.length() - 1)))) {
      words.set(last, before + word);
    } else {
      words.add(word.toString());
    }
    word.setLength(0);
  }

  private static boolean joins(char c) {
    return c == '=' || c == '|';
  }
}
