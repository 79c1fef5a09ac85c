package samples.netty;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.util.ReferenceCountUtil;
import io.netty.util.concurrent.FastThreadLocalThread;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Passes buffers between two threads without end, correctly, and does what standard input says. */
public final class Commanded {
  private static final Deque<ByteBuf> OLD = new ArrayDeque<>();

  private Commanded() {}

  public static void main(String[] args) {
    for (int i = 0; i < 4; i++) {
      OLD.add(allocate().retain(2));
    }
    BlockingQueue<ByteBuf> queue = new ArrayBlockingQueue<>(64);
    forever(() -> queue.put(slice()));
    forever(() -> consume(queue.take()));
    new FastThreadLocalThread(Commanded::obey).start();
  }

  private static void obey() {
    System.out.println("ready");
    new BufferedReader(new InputStreamReader(System.in, UTF_8))
        .lines()
        .takeWhile(line -> !line.equals("exit"))
        .forEach(line -> System.out.println(line + ": " + obey(line.split(" ", -1)[0])));
  }

  private static Object obey(String command) {
    return switch (command) {
      case "misuse" -> overReleaseOld();
      case "reuses" -> reuses();
      case "flood" -> flood();
      default -> throw new IllegalArgumentException(command);
    };
  }

  private static String overReleaseOld() {
    ByteBuf old = OLD.remove();
    old.release(2);
    old.getByte(0);
    old.release();
    ReferenceCountUtil.safeRelease(old);
    return "done";
  }

  private static boolean reuses() {
    Set<ByteBuf> objects = Collections.newSetFromMap(new IdentityHashMap<>());
    for (int i = 0; i < 200; i++) {
      ByteBuf buffer = allocate();
      objects.add(buffer);
      buffer.release();
    }
    return objects.size() < 200;
  }

  /** More events than the agent's queue and the socket's buffers hold. */
  private static String flood() {
    for (int i = 0; i < 1_000_000; i++) {
      allocate().release();
    }
    return "done";
  }

  private static ByteBuf allocate() {
    return PooledByteBufAllocator.DEFAULT.directBuffer(8).writeLong(1);
  }

  private static ByteBuf slice() {
    ByteBuf buffer = allocate();
    try {
      return buffer.retainedSlice(0, 4);
    } finally {
      buffer.release();
    }
  }

  private static void consume(ByteBuf slice) {
    slice.retain().readInt();
    slice.release(2);
    LockSupport.parkNanos(TimeUnit.MICROSECONDS.toNanos(200));
  }

  private interface Work {
    void run() throws InterruptedException;
  }

  private static void forever(Work work) {
    Thread thread =
        new FastThreadLocalThread(
            () -> {
              try {
                while (true) {
                  work.run();
                }
              } catch (InterruptedException | RuntimeException e) {
                Runtime.getRuntime().halt(1);
              }
            });
    thread.setDaemon(true);
    thread.start();
  }
}
