package dev.revenant.agent.boot;

import dev.revenant.agent.boot.jdk.DontInline;
import dev.revenant.agent.boot.jdk.Hidden;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Calls that the compiler cannot see through, which only a class in the JDK can ask for. It would
 * otherwise copy the same large code into each guard, and keep the program's own waiting for
 * seconds.
 */
public final class OutOfLine {
  private OutOfLine() {}

  @Hidden
  @DontInline
  public static void run(Runnable work) {
    work.run();
  }

  @Hidden
  @DontInline
  public static <T, R extends @Nullable Object> R apply(Function<T, R> work, T argument) {
    return work.apply(argument);
  }
}
