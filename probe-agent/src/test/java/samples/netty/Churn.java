package samples.netty;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.util.concurrent.FastThreadLocalThread;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;

/**
 * Uses a thousand direct buffers correctly, and ten heap buffers. It prints how many objects that
 * took.
 */
public final class Churn {
  private Churn() {}

  public static void main(String[] args) {
    new FastThreadLocalThread(Churn::churn).start();
  }

  private static void churn() {
    ByteBufAllocator allocator = PooledByteBufAllocator.DEFAULT;
    Set<ByteBuf> objects = Collections.newSetFromMap(new IdentityHashMap<>());
    for (int i = 0; i < 1000; i++) {
      ByteBuf buffer = allocator.directBuffer(8).writeInt(i).writeInt(i).retain();
      buffer.release(2);
      objects.add(buffer);
    }
    for (int i = 0; i < 10; i++) {
      allocator.heapBuffer(8).release();
    }
    System.out.println(objects.size());
  }
}
