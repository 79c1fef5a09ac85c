package dev.revenant.agent.profile;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Timer;
import java.util.concurrent.Executor;
import java.util.concurrent.ScheduledFuture;
import org.jspecify.annotations.Nullable;

/**
 * Holds where a value is true, not zero and not null or, after a colon, of the given type. Three
 * words stand for groups of types: {@code library}, {@code profiled} and {@code threaded}.
 */
public record Condition(boolean negated, Expression value, @Nullable ClassPattern type) {
  /** Whether it holds for the values of that class, as far as their type decides. */
  public boolean holdsFor(Class<?> candidate, Catalog catalog) {
    if (type == null) {
      return true;
    }
    boolean isOfType =
        switch (type.toString()) {
          case "library" -> catalog.isLibrary(candidate.getName());
          case "profiled" -> hasLifetimes(candidate, catalog);
          case "threaded" -> hasThreads(candidate);
          default -> type.matchesAny(Catalog.hierarchy(candidate));
        };
    return isOfType != negated;
  }

  static Condition parse(String text, List<String> libraries) {
    boolean negated = text.startsWith("!");
    int colon = text.indexOf(':');
    String value = text.substring(negated ? 1 : 0, colon < 0 ? text.length() : colon);
    ClassPattern type = colon < 0 ? null : ClassPattern.of(text.substring(colon + 1), libraries);
    return new Condition(negated, Expression.parse(value), type);
  }

  private static boolean hasLifetimes(Class<?> type, Catalog catalog) {
    for (TypeRules rules : catalog.of(type)) {
      if (rules.isOwner() || rules.view() != null) {
        return true;
      }
    }
    return false;
  }

  /** Whether its objects look as if they did work of their own, which goes on while they idle. */
  private static boolean hasThreads(Class<?> type) {
    try {
      for (Class<?> c = type; c != null; c = c.getSuperclass()) {
        for (Field field : c.getDeclaredFields()) {
          if (runsTasks(field.getType()) && !Modifier.isStatic(field.getModifiers())) {
            return true;
          }
        }
      }
      return Runnable.class.isAssignableFrom(type);
    } catch (LinkageError missingDependency) {
      return false;
    }
  }

  private static boolean runsTasks(Class<?> type) {
    return Thread.class.isAssignableFrom(type)
        || Executor.class.isAssignableFrom(type)
        || ScheduledFuture.class.isAssignableFrom(type)
        || Timer.class.isAssignableFrom(type);
  }
}
