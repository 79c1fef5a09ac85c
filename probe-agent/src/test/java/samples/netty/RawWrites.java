package samples.netty;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.PooledByteBufAllocator;

/** Reads and writes a released buffer's array, which no guard can see. */
public final class RawWrites {
  private RawWrites() {}

  public static void main(String[] args) {
    ByteBuf buffer = ByteBufAllocator.DEFAULT.heapBuffer(21).writeZero(21); // born
    byte[] array = buffer.array();
    int start = buffer.arrayOffset();
    buffer.release(); // freed
    System.out.println("read " + Integer.toHexString(array[start]));
    array[start + 19] = 1;

    PooledByteBufAllocator pool = new PooledByteBufAllocator(false, 1, 1, 8192, 9, 0, 0, false);
    for (int i = 0; i < 200; i++) {
      pool.directBuffer(1024).writeLong(i).release();
    }
    System.out.println("held " + pool.metric().directArenas().get(0).numActiveAllocations());
  }
}
