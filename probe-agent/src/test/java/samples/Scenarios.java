package samples;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Runs many small scenarios in one JVM, since starting one costs more than all of them. */
public final class Scenarios {
  private Scenarios() {}

  /** The public static methods without parameters, by name. */
  public static List<Method> of(Class<?> sample) {
    return Arrays.stream(sample.getDeclaredMethods())
        .filter(
            method ->
                Modifier.isPublic(method.getModifiers())
                    && Modifier.isStatic(method.getModifiers()))
        .filter(method -> method.getParameterCount() == 0)
        .sorted(Comparator.comparing(Method::getName))
        .toList();
  }

  /** Runs each scenario, and prints its name with what it returned or the exception's class. */
  public static void run(Class<?> sample) {
    for (Method scenario : of(sample)) {
      try {
        Object result = scenario.invoke(null);
        System.out.println(scenario.getName() + ": " + (result == null ? "done" : result));
      } catch (InvocationTargetException e) {
        System.out.println(scenario.getName() + ": " + e.getCause().getClass().getSimpleName());
      } catch (IllegalAccessException e) {
        throw new IllegalStateException(e);
      }
    }
  }
}
