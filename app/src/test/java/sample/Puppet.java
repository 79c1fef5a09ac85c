package sample;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.Unpooled;
import io.netty.util.IllegalReferenceCountException;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.lang.reflect.Field;

/** A program that takes one step for each argument, and prints each step's name when it is done. */
public final class Puppet {
  private static final BufferedReader INPUT =
      new BufferedReader(new InputStreamReader(System.in, UTF_8));

  /** Has Revenant take a {@link Block} for an owner of native memory. */
  public static final String BLOCK_PROFILE =
      "type sample.Puppet$Block\n  native\n  birth <init>\n  close close()\n";

  private static final class Block {
    void close() {}
  }

  private Puppet() {}

  public static void main(String[] steps) throws Exception {
    for (String step : steps) {
      switch (step) {
        case "work" -> work(10);
        case "churn" -> work(300_000);
        case "hit" -> readAfterRelease();
        case "twice" -> releaseThroughAView();
        case "leak" -> leak();
        case "wrap" -> wrap();
        case "free" -> freeBlock(openBlock());
        case "wait" -> INPUT.readLine();
        case "sleep" -> Thread.currentThread().join();
        case "halt" -> Runtime.getRuntime().halt(9);
        case "fail" -> System.exit(7);
        case "crash" -> crash();
        case "hook" ->
            Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.println("hook ran")));
        default -> throw new IllegalArgumentException(step);
      }
      System.out.println(step + " done");
    }
  }

  private static void work(int buffers) {
    for (int i = 0; i < buffers; i++) {
      ByteBufAllocator.DEFAULT.heapBuffer(8 + i % 97).writeInt(i).release();
    }
  }

  private static void readAfterRelease() {
    ByteBuf buffer = ByteBufAllocator.DEFAULT.buffer(8).writeInt(1).retain();
    buffer.release();
    buffer.release();
    try {
      buffer.readInt();
    } catch (IllegalReferenceCountException expected) {
      // The hit is the point.
    }
  }

  private static void releaseThroughAView() throws InterruptedException {
    ByteBuf buffer = ByteBufAllocator.DEFAULT.buffer(8).writeLong(1).touch("handed over");
    Thread worker = new Thread(buffer.slice()::release, "worker");
    worker.start();
    worker.join();
    try {
      buffer.release();
    } catch (IllegalReferenceCountException expected) {
      // The hit is the point.
    }
  }

  private static void leak() {
    ByteBufAllocator.DEFAULT.buffer(8).writeInt(1);
  }

  private static void wrap() {
    for (int i = 0; i < 600_000; i++) {
      Unpooled.wrappedBuffer(new byte[1 + i % 7]);
    }
  }

  private static Block openBlock() {
    return new Block();
  }

  private static void freeBlock(Block block) {
    block.close();
  }

  private static void crash() throws ReflectiveOperationException {
    Class<?> unsafe = Class.forName("sun.misc.Unsafe");
    Field instance = unsafe.getDeclaredField("theUnsafe");
    instance.setAccessible(true);
    unsafe.getMethod("putAddress", long.class, long.class).invoke(instance.get(null), 0L, 0L);
  }
}
