package dev.revenant.agent.profile;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Holds where a value is true, not zero and not null or, after a colon, of the given type. The type
 * {@code library} stands for every class of a profiled library.
 */
public record Condition(boolean negated, Expression value, @Nullable ClassPattern type) {
  public boolean asksForLibrary() {
    return type != null && type.toString().equals("library");
  }

  static Condition parse(String text, List<String> libraries) {
    boolean negated = text.startsWith("!");
    int colon = text.indexOf(':');
    String value = text.substring(negated ? 1 : 0, colon < 0 ? text.length() : colon);
    ClassPattern type = colon < 0 ? null : ClassPattern.of(text.substring(colon + 1), libraries);
    return new Condition(negated, Expression.parse(value), type);
  }
}
