package dev.revenant.storage.suppress;

import dev.revenant.storage.diagnosis.Names;
import dev.revenant.storage.model.StackFrame;
import java.util.stream.Stream;

/** A pattern in which {@code *} stands for any text and {@code ?} for one character. */
record Glob(String pattern) {
  /** Needs no more steps than the product of the two lengths, whatever the pattern. */
  boolean matches(String text) {
    int at = 0;
    int afterStar = -1;
    int starEnd = 0;
    for (int next = 0; next < text.length(); ) {
      boolean more = at < pattern.length();
      if (more && pattern.charAt(at) == '*') {
        afterStar = ++at;
        starEnd = next;
      } else if (more && (pattern.charAt(at) == '?' || pattern.charAt(at) == text.charAt(next))) {
        at++;
        next++;
      } else if (afterStar >= 0) {
        at = afterStar;
        next = ++starEnd;
      } else {
        return false;
      }
    }
    return pattern.substring(at).chars().allMatch(rest -> rest == '*');
  }

  /** Whether it matches the class's name in any form that a report shows. */
  boolean matchesClass(String className) {
    return formsOf(className).anyMatch(this::matches);
  }

  /** Whether it matches the frame's class, its class and method, or all of it. */
  boolean matchesFrame(StackFrame frame) {
    String call = frame.toString().substring(frame.className().length());
    return formsOf(frame.className())
        .anyMatch(
            type -> matches(type) || matches(type + "." + frame.method()) || matches(type + call));
  }

  private static Stream<String> formsOf(String className) {
    String withoutPackage = className.substring(className.lastIndexOf('.') + 1);
    return Stream.of(className, withoutPackage, Names.simple(className));
  }
}
