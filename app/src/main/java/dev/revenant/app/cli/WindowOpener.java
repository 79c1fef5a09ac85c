package dev.revenant.app.cli;

import dev.revenant.app.cli.terminal.ExitStatus;
import dev.revenant.app.cli.terminal.StopSignals;
import dev.revenant.app.window.RevenantWindow;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The commands' only way to the window, so that the others run without JavaFX or a display. */
final class WindowOpener {
  /** Enough for a launched program to end, and to be killed if it does not. */
  private static final Duration TIME_TO_CLOSE = Duration.ofSeconds(15);

  private WindowOpener() {}

  static int show() throws IOException {
    return open(stop -> RevenantWindow.show(stop));
  }

  static int showTrace(Path trace) throws IOException {
    return open(stop -> RevenantWindow.showTrace(trace, stop));
  }

  static int showDemo() throws IOException {
    return open(stop -> RevenantWindow.showDemo(stop));
  }

  /**
   * Returns the exit status. A signal closes the window first: JavaFX's shutdown hook would
   * otherwise stop the renderer under a window that still paints.
   */
  private static int open(Consumer<CompletionStage<?>> window) throws IOException {
    if (!hasDisplay()) {
      throw new IOException("cannot open the window: there is no display");
    }
    CompletableFuture<Integer> stop = new CompletableFuture<>();
    StopSignals signals = StopSignals.completing(stop, TIME_TO_CLOSE);
    try (signals) {
      window.accept(stop);
      return stop.getNow(ExitStatus.OK);
    } catch (RuntimeException | LinkageError e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      throw new IOException("cannot open the window: " + cause.getMessage(), e);
    }
  }

  private static boolean hasDisplay() {
    String system = System.getProperty("os.name");
    return Stream.of("Windows", "Mac").anyMatch(system::startsWith)
        || !System.getenv().getOrDefault("DISPLAY", "").isEmpty();
  }
}
