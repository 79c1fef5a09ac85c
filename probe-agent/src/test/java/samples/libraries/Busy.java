package samples.libraries;

import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;

/** What the library samples share. */
public final class Busy {
  /** One worker's share of a correct program. Its result must not depend on timing. */
  public interface Work {
    long run(int worker) throws Exception;
  }

  private Busy() {}

  /** Runs the work on four threads, and returns the sum of their results. */
  public static long onThreads(Work work) throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(4);
    try {
      List<Callable<Long>> tasks =
          IntStream.range(0, 4).<Callable<Long>>mapToObj(worker -> () -> work.run(worker)).toList();
      long sum = 0;
      for (Future<Long> result : threads.invokeAll(tasks)) {
        sum += result.get();
      }
      return sum;
    } finally {
      threads.shutdown();
    }
  }

  /** Prints where the class was loaded from, so that a test knows which version ran. */
  public static void printJar(Class<?> type) {
    System.out.println(type.getProtectionDomain().getCodeSource().getLocation());
  }

  /** Bytes that are the same in every run, and compress only a little. */
  public static byte[] bytes(int size) {
    Random random = new Random(size);
    byte[] bytes = new byte[size];
    for (int i = 0; i < size; i++) {
      bytes[i] = (byte) ('a' + random.nextInt(26));
    }
    return bytes;
  }
}
