package dev.revenant.benchmarks.load;

import java.time.Duration;

/** Times one piece of work, after the compiler has had time for it. */
final class Stopwatch {
  private static final Duration WARM_UP = Duration.ofSeconds(10);
  private static final Duration TIMED = Duration.ofSeconds(2);
  private static final int BETWEEN_LOOKS_AT_THE_CLOCK = 100;

  private Stopwatch() {}

  static void printMicroseconds(Runnable work) {
    System.out.println(microseconds(work));
  }

  static double microseconds(Runnable work) {
    repeat(work, WARM_UP);
    long start = System.nanoTime();
    long times = repeat(work, TIMED);
    return (System.nanoTime() - start) / 1e3 / times;
  }

  /** Returns how often the work was done. */
  static long repeat(Runnable work, Duration duration) {
    long times = 0;
    for (long end = System.nanoTime() + duration.toNanos(); System.nanoTime() < end; ) {
      for (int i = 0; i < BETWEEN_LOOKS_AT_THE_CLOCK; i++, times++) {
        work.run();
      }
    }
    return times;
  }
}
