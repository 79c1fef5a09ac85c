package samples.netty;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/**
 * Loops in one call of a test method until its retains need no stack walk. It then prints the stack
 * of an exception made before that, of one made after it, and its own as another thread sees it.
 */
public final class BusyLoop {
  private final ByteBuf buffer = Unpooled.buffer(1);

  public static void main(String[] args) throws InterruptedException {
    new BusyLoop().loops();
  }

  @Test
  void loops() throws InterruptedException {
    AssertionError early = failure();
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    Runnable retain = () -> buffer.retain();
    long deadline = System.nanoTime() + 120_000_000_000L;
    boolean walks = true;
    while (walks && System.nanoTime() < deadline) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < 1_000; i++) {
        retain.run();
      }
      // A stack walk allocates more than 700 bytes.
      walks = threads.getCurrentThreadAllocatedBytes() - before > 700_000;
    }
    // The JVM forgets the old version of a method only at a collection.
    System.gc();
    System.out.println("walks " + walks);
    System.out.println(Arrays.toString(early.getStackTrace()));
    System.out.println(Arrays.toString(failure().getStackTrace()));
    Thread main = Thread.currentThread();
    Thread watcher = new Thread(() -> System.out.println(Arrays.toString(main.getStackTrace())));
    watcher.start();
    watcher.join();
  }

  private static AssertionError failure() {
    return new AssertionError();
  }
}
