package dev.revenant.app.window.kit;

import static dev.revenant.app.window.kit.Messages.text;

import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.function.Consumer;

/** Keeps queries and file work off the window's thread, and brings their results back to it. */
public record Background(Executor workers, Executor window) {
  public <T> void run(Callable<T> work, Consumer<T> done, Consumer<Throwable> failed) {
    workers.execute(
        () -> {
          Runnable outcome;
          try {
            T result = work.call();
            outcome = () -> done.accept(result);
          } catch (Exception | OutOfMemoryError e) {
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
    return Objects.requireNonNullElse(failure.getMessage(), failure.toString());
  }
}
