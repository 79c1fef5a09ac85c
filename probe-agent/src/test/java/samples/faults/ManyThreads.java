package samples.faults;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Uses a buffer on each of many virtual threads, and errs on the last. It needs JDK 21. */
public final class ManyThreads {
  private ManyThreads() {}

  public static void main(String[] args) throws Exception {
    ExecutorService threads =
        (ExecutorService) Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    Semaphore room = new Semaphore(100);
    for (int i = Integer.parseInt(args[0]); i > 0; i--) {
      room.acquire();
      threads.execute(() -> use(room));
    }
    threads.execute(ExtraRelease::err);
    threads.shutdown();
    System.out.println("ended " + threads.awaitTermination(2, TimeUnit.MINUTES));
  }

  @SuppressWarnings("ThreadPriorityCheck") // To change carriers between the events.
  private static void use(Semaphore room) {
    ByteBuf buffer = Unpooled.buffer(8).writeLong(1);
    Thread.yield();
    buffer.release();
    room.release();
  }
}
