package dev.revenant.storage.model.recording;

import java.util.concurrent.CancellationException;

/** Hears how far long work has come, and may cancel it. */
@FunctionalInterface
public interface Progress {
  Progress NONE = fraction -> true;

  /** Takes a fraction from 0 to 1, on the working thread, and returns false to cancel. */
  boolean proceed(double fraction);

  /** Reports, and throws {@link CancellationException} if the work is not to go on. */
  default void report(double fraction) {
    if (!proceed(fraction)) {
      throw new CancellationException();
    }
  }
}
