package samples.netty;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.buffer.Unpooled;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Reads living objects in runs, and each once more after another thread has ended its life. */
public final class QuickUses {
  public static final int READS = 100_000;

  private QuickUses() {}

  public static void main(String[] args) {
    ByteBuf plain = Unpooled.directBuffer(8).writeLong(1);
    ByteBuf sliced = Unpooled.buffer(16).writeLong(1);
    ByteBuf parent = PooledByteBufAllocator.DEFAULT.directBuffer(32).writeLong(1);
    ByteBuf child = parent.retainedSlice();
    for (ByteBuf used : List.of(plain, sliced.slice(), child)) {
      read(used, 10);
    }
    readAndEnd(plain, plain::release);
    readAndEnd(sliced.slice().asReadOnly(), sliced::release);
    readAndEnd(child, () -> parent.release(2));
  }

  private static void readAndEnd(ByteBuf used, Runnable end) {
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    read(used, 10);
    long before = threads.getCurrentThreadAllocatedBytes();
    read(used, READS);
    // The way through a guard allocates.
    System.out.println((threads.getCurrentThreadAllocatedBytes() - before) / READS + " bytes");
    CompletableFuture.runAsync(end).join();
    try {
      read(used, 1);
    } catch (RuntimeException refused) {
      System.out.println("refused");
    }
  }

  private static void read(ByteBuf buffer, int times) {
    for (int i = 0; i < times; i++) {
      buffer.getUnsignedInt(0);
    }
  }
}
