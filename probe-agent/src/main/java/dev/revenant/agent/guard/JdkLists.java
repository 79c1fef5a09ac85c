package dev.revenant.agent.guard;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the lists that stand for their items in a rule. */
public final class JdkLists {
  private JdkLists() {}

  /** Only the JDK's, since any other would run the program's code. */
  public static boolean isList(@Nullable Object value) {
    return value instanceof List<?> && value.getClass().getClassLoader() == null;
  }

  /** The items of a list, or else the value alone. */
  public static List<?> itemsOf(@Nullable Object value) {
    return value instanceof List<?> items && isList(items)
        ? Arrays.asList(items.toArray())
        : Collections.singletonList(value);
  }
}
