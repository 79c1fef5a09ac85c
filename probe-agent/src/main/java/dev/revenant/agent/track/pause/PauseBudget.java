package dev.revenant.agent.track.pause;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/**
 * The time that pauses may still take. Every JVM of the run appends a byte to one file for each
 * slice that it takes, which needs no lock between them.
 */
final class PauseBudget {
  static final long SLICE_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

  private final File ledger;
  private final long slices;

  PauseBudget(Path ledger, long millis) {
    this.ledger = ledger.toFile();
    slices = TimeUnit.MILLISECONDS.toNanos(millis) / SLICE_NANOS;
  }

  long nanosLeft() {
    return (slices - ledger.length()) * SLICE_NANOS;
  }

  /** Pays in advance, and returns whether the budget covered it. */
  boolean take(long count) {
    // A stream, since a channel would close on the program's interrupt.
    try (OutputStream out = new FileOutputStream(ledger, true)) {
      out.write(new byte[(int) count]);
      return ledger.length() <= slices;
    } catch (IOException | SecurityException uncounted) {
      return false;
    }
  }
}
