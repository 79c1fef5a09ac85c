package dev.revenant.app.window.chart;

import java.util.stream.LongStream;

/** Round values for an axis. */
public final class Ticks {
  private Ticks() {}

  /** The smallest of 1, 2, 5, 10, 20 and so on that is at least the value. */
  public static long roundUp(double value) {
    for (long power = 1; power < Long.MAX_VALUE / 100; power *= 10) {
      for (long factor : new long[] {1, 2, 5}) {
        if (power * factor >= value) {
          return power * factor;
        }
      }
    }
    return (long) value;
  }

  /** A step between times that is at least so many nanoseconds, and round on a clock. */
  public static long timeStep(double nanos) {
    long second = 1_000_000_000;
    if (nanos <= 10 * second) {
      return roundUp(nanos);
    }
    return LongStream.of(15, 30, 60, 120, 300, 600, 900, 1_800, 3_600)
        .map(seconds -> seconds * second)
        .filter(step -> step >= nanos)
        .findFirst()
        .orElse(roundUp(nanos / (3_600 * second)) * 3_600 * second);
  }
}
