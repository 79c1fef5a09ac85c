package dev.revenant.app.cli.terminal;

import dev.revenant.storage.model.recording.Progress;
import dev.revenant.storage.text.TerminalText;
import java.io.Console;
import java.util.concurrent.TimeUnit;

/** Revenant's own messages. They go to standard error, so that output can be piped. */
public final class Terminal {
  private Terminal() {}

  public static void tell(String message) {
    System.err.println("revenant: " + TerminalText.escape(message));
  }

  /** Whether a person is at both standard input and standard output. */
  @SuppressWarnings("SystemConsoleNull")
  public static boolean isInteractive() {
    Console console = System.console();
    try {
      // Java 22 to 24 have a console even where there is no terminal.
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }

  /** Shows a person how far slow work has come, and clears the line when it is closed. */
  public static final class Meter implements Progress, AutoCloseable {
    private final String activity;
    private final boolean watched = isInteractive();
    private long nextUpdate = System.nanoTime() + TimeUnit.SECONDS.toNanos(1);
    private int shown;

    public Meter(String activity) {
      this.activity = activity;
    }

    @Override
    public boolean proceed(double fraction) {
      if (watched && System.nanoTime() - nextUpdate >= 0) {
        String line = "revenant: " + activity + " " + (int) (100 * fraction) + "%";
        System.err.print("\r" + line);
        shown = Math.max(shown, line.length());
        nextUpdate = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(200);
      }
      return true;
    }

    @Override
    public void close() {
      if (shown > 0) {
        System.err.print("\r" + " ".repeat(shown) + "\r");
      }
    }
  }
}
