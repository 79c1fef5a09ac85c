package dev.revenant.benchmarks.load;

import io.netty.util.concurrent.FastThreadLocalThread;
import java.util.concurrent.atomic.DoubleAdder;

/** The in-memory pipeline on every core at once. It prints the time for a request, over all. */
public final class ParallelRequests {
  private ParallelRequests() {}

  public static void main(String[] args) throws InterruptedException {
    DoubleAdder perMicrosecond = new DoubleAdder();
    Thread[] threads = new Thread[Runtime.getRuntime().availableProcessors()];
    for (int i = 0; i < threads.length; i++) {
      threads[i] =
          new FastThreadLocalThread(
              () ->
                  perMicrosecond.add(1 / Stopwatch.microseconds(new InMemoryRequests()::exchange)));
      threads[i].start();
    }
    for (Thread thread : threads) {
      thread.join();
    }
    System.out.println(1 / perMicrosecond.sum());
  }
}
