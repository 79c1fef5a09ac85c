package dev.revenant.storage.suppress;

import dev.revenant.storage.model.CallStack;
import java.util.List;
import java.util.Set;

/** One line of a suppressions file. */
public final class Suppression {
  private final int line;
  private final String text;
  private final Set<String> kinds;
  private final NamePattern type;
  private final List<NamePattern> frames;

  Suppression(
      int line, String text, Set<String> kinds, NamePattern type, List<NamePattern> frames) {
    this.line = line;
    this.text = text;
    this.kinds = kinds;
    this.type = type;
    this.frames = frames;
  }

  /** Its number in the file, from 1. */
  public int line() {
    return line;
  }

  /** Its words, without the comment. */
  public String text() {
    return text;
  }

  boolean matches(String kind, List<String> classNames, List<CallStack> stacks) {
    return kinds.contains(kind)
        && classNames.stream().anyMatch(type::matchesClass)
        && frames.stream()
            .allMatch(
                glob ->
                    glob.pattern().equals("*")
                        || stacks.stream()
                            .anyMatch(
                                stack -> stack.frames().stream().anyMatch(glob::matchesFrame)));
  }
}
