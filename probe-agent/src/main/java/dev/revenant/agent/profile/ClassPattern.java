package dev.revenant.agent.profile;

import dev.revenant.agent.wire.Glob;
import java.util.List;

/** A class's name or a glob. Within a library's package it also matches relocated copies. */
public final class ClassPattern {
  private final String text;

  /** The name from the last word of the library's package on, which relocation leaves alone. */
  private final String tail;

  private final int lengthBelowLibrary;

  /** What follows the last dot or star, with which any matching name ends. */
  private final String ending;

  /** Of a glob, the longest run without a dot or star, which any matching name holds. */
  private final String longestWord;

  private ClassPattern(String text, String tail, int lengthBelowLibrary) {
    this.text = text;
    this.tail = tail;
    ending = text.substring(Math.max(text.lastIndexOf('.'), text.lastIndexOf('*')) + 1);
    this.lengthBelowLibrary = lengthBelowLibrary;
    String longest = "";
    if (tail.isEmpty()) {
      for (String word : text.replace('*', '.').split("\\.", -1)) {
        longest = word.length() > longest.length() ? word : longest;
      }
    }
    longestWord = longest;
  }

  /** A simple name matches in any package or outer class, and a dot also matches a {@code $}. */
  public static ClassPattern of(String text) {
    return of(text, List.of());
  }

  static ClassPattern of(String text, List<String> libraries) {
    if (!NameSyntax.isName(text, ".*")) {
      throw new IllegalArgumentException("'" + text + "' is not a class name or glob");
    }
    for (String library : libraries) {
      if (text.startsWith(library + ".") && text.indexOf('*') < 0) {
        String tail = text.substring(library.lastIndexOf('.') + 1);
        return new ClassPattern(text, tail, text.length() - library.length() - 1);
      }
    }
    return new ClassPattern(text, "", -1);
  }

  public boolean matches(String className) {
    // Each class that loads meets many patterns, and this settles nearly all of them.
    return className.endsWith(ending) && className.contains(longestWord) && matchesWhole(className);
  }

  boolean mayBeNamedIn(String longerText) {
    return longerText.contains(ending.isEmpty() ? longestWord : ending);
  }

  /** Whether a name with that last character could match. */
  boolean mayEndWith(char last) {
    return ending.isEmpty() || ending.charAt(ending.length() - 1) == last;
  }

  private boolean matchesWhole(String className) {
    if (!tail.isEmpty() && className.endsWith(tail)) {
      return true;
    }
    if (!tail.isEmpty()) {
      return className.length() == text.length() && className.replace('$', '.').equals(text);
    }
    return matchesName(className)
        || matchesName(className.substring(className.lastIndexOf('.') + 1))
        || (className.indexOf('$') >= 0
            && text.equals(className.substring(className.lastIndexOf('$') + 1)));
  }

  public boolean matchesAny(List<Class<?>> types) {
    for (Class<?> type : types) {
      if (matches(type.getName())) {
        return true;
      }
    }
    return false;
  }

  /** The library's package, with a final dot, in the copy that a matching class belongs to. */
  public String libraryOf(String className) {
    return tail.isEmpty() ? "" : className.substring(0, className.length() - lengthBelowLibrary);
  }

  /** This class's name in the copy of its library that has the given package. */
  public String nameIn(String library) {
    return tail.isEmpty() ? text : library + text.substring(text.length() - lengthBelowLibrary);
  }

  private boolean matchesName(String name) {
    return Glob.matches(text, name)
        || (name.indexOf('$') >= 0 && Glob.matches(text, name.replace('$', '.')));
  }

  @Override
  public String toString() {
    return text;
  }
}
