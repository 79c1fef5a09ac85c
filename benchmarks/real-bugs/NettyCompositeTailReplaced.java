// source: netty#8773
// buggy: io.netty:netty-buffer:4.1.33.Final
// fixed: io.netty:netty-buffer:4.1.34.Final
// expect: use-after-release
// guilty: io.netty.buffer.CompositeByteBuf.capacity
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.CompositeByteBuf;
import io.netty.buffer.PooledByteBufAllocator;

/** Cuts the trailer off a composite buffer, appends a new one and reads it back. */
public class NettyCompositeTailReplaced {
  public static void main(String[] args) {
    ByteBufAllocator allocator = PooledByteBufAllocator.DEFAULT;
    CompositeByteBuf packet = allocator.compositeBuffer();
    try {
      packet.addComponent(true, allocator.directBuffer().writeLong(42));
      packet.addComponent(true, allocator.directBuffer().writeInt(5));
      ByteBuf trailer = allocator.directBuffer().writeInt(packet.getInt(Long.BYTES) - 1);
      packet.capacity(Long.BYTES);
      packet.addComponent(true, trailer);
      System.out.println(packet.getInt(Long.BYTES) + " hops left");
    } finally {
      packet.release();
    }
  }
}
