package dev.revenant.app.window.desktop;

import static dev.revenant.app.window.kit.Messages.text;

import java.io.UncheckedIOException;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.function.Consumer;

/** Keeps queries and file work off the window's thread, and brings their results back to it. */
public record Workers(Executor pool, Executor window) {
  public <T> void run(Callable<T> work, Consumer<T> done, Consumer<Throwable> failed) {
    pool.execute(
        () -> {
          Runnable outcome;
          try {
            T result = work.call();
            outcome = () -> done.accept(result);
          } catch (Throwable e) {
            // Errors too: whoever waits for this work would otherwise stay busy for ever.
            outcome = () -> failed.accept(e);
          }
          window.execute(outcome);
        });
  }

  /** What to tell the user about a failure. */
  public static String reason(Throwable failure) {
    Throwable cause = failure.getCause();
    if (failure instanceof UncheckedIOException && cause != null) {
      return reason(cause);
    }
    if (failure instanceof OutOfMemoryError) {
      return text("error.memory");
    }
    // An error's message, such as a bare class name, means nothing without its type.
    return failure instanceof Error || failure.getMessage() == null
        ? failure.toString()
        : failure.getMessage();
  }
}
