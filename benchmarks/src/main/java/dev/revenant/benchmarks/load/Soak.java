package dev.revenant.benchmarks.load;

import io.netty.buffer.Unpooled;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.ThreadFactory;

/**
 * Works in ten rounds, and prints the heap that is left after each. A round is a minute of
 * requests, or 10,000 {@code platform} or {@code virtual} threads that each use a buffer.
 */
public final class Soak {
  private static final int ROUNDS = 10;
  private static final int THREADS = 10_000;

  private Soak() {}

  public static void main(String[] args) throws ReflectiveOperationException, InterruptedException {
    InMemoryRequests requests = new InMemoryRequests();
    System.out.print(args[0] + ", MiB of heap after each round:");
    for (int round = 0; round < ROUNDS; round++) {
      switch (args[0]) {
        case "platform" -> useThreads(Thread::new);
        case "virtual" -> useThreads(virtualThreads());
        default -> Stopwatch.repeat(requests::exchange, Duration.ofMinutes(1));
      }
      System.gc();
      long used = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
      System.out.printf(Locale.ROOT, " %.1f", used / (double) (1 << 20));
    }
  }

  private static void useThreads(ThreadFactory threads) throws InterruptedException {
    for (int i = 0; i < THREADS; i++) {
      Thread thread = threads.newThread(() -> Unpooled.buffer(16).writeLong(1).release());
      thread.start();
      thread.join();
    }
  }

  /** By reflection, because this is compiled for Java 17. */
  private static ThreadFactory virtualThreads() throws ReflectiveOperationException {
    Object builder = Thread.class.getMethod("ofVirtual").invoke(null);
    return (ThreadFactory)
        Class.forName("java.lang.Thread$Builder").getMethod("factory").invoke(builder);
  }
}
