package dev.revenant.app.cli;

import dev.revenant.app.window.RevenantWindow;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The commands' only way to the window, so that the others run without JavaFX or a display. */
final class WindowOpener {
  private WindowOpener() {}

  static void show() throws IOException {
    open(() -> RevenantWindow.show());
  }

  static void showTrace(Path trace) throws IOException {
    open(() -> RevenantWindow.showTrace(trace));
  }

  static void showDemo() throws IOException {
    open(() -> RevenantWindow.showDemo());
  }

  private static void open(Runnable window) throws IOException {
    if (!hasDisplay()) {
      throw new IOException("cannot open the window: there is no display");
    }
    try {
      window.run();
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
