package sample;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;

/** Lends buffers to a worker, in one way for each argument. No plain run goes wrong. */
public final class Racer {
  private static final ExecutorService WORKER = Executors.newSingleThreadExecutor();

  private Racer() {}

  public static void main(String[] ways) throws Exception {
    WORKER.submit(() -> ByteBufAllocator.DEFAULT.buffer().writeLong(1).release()).get();
    try {
      for (String way : ways) {
        ByteBuf order = ByteBufAllocator.DEFAULT.buffer().writeLong(7);
        switch (way) {
          case "deadline" -> giveUpAtDeadline(order, Files.exists(Path.of("fixed")));
          case "impatient" -> failAtDeadline(order);
          case "signalled" -> interruptAndUnpark(order);
          case "patient" -> WORKER.submit(() -> order.getLong(0)).get(1, TimeUnit.DAYS);
          case "joined" -> WORKER.submit(() -> order.getShort(0)).get();
          default -> throw new IllegalArgumentException(way);
        }
        order.release();
      }
    } finally {
      WORKER.shutdown();
    }
  }

  private static void giveUpAtDeadline(ByteBuf order, boolean fixed) throws Exception {
    ByteBuf lent = fixed ? order.retain() : order;
    CountDownLatch begun = new CountDownLatch(1);
    Future<?> checked = WORKER.submit(() -> check(lent, fixed, begun));
    begun.await();
    try {
      checked.get(2, TimeUnit.SECONDS);
    } catch (TimeoutException late) {
      System.out.println("gave up");
    }
  }

  /** Only its second call is unprotected, which an ordinary recording merges into the first. */
  private static void check(ByteBuf order, boolean owned, CountDownLatch begun) {
    order.getInt(0);
    begun.countDown();
    order.getInt(4);
    if (owned) {
      order.release();
    }
  }

  private static void failAtDeadline(ByteBuf order) throws Exception {
    try {
      WORKER.submit(() -> order.getByte(0)).get(2, TimeUnit.SECONDS);
    } catch (TimeoutException late) {
      System.exit(7);
    }
  }

  /** The worker would wait for ever if a pause took its permit or its interrupt. */
  private static void interruptAndUnpark(ByteBuf order) {
    CompletableFuture.runAsync(
            () -> {
              LockSupport.unpark(Thread.currentThread());
              order.getMedium(0);
              LockSupport.park();
              Thread.currentThread().interrupt();
              order.getChar(0);
              System.out.println("interrupted: " + Thread.interrupted());
            },
            WORKER)
        .join();
  }
}
