// source: netty#9068
// buggy: io.netty:netty-buffer:4.1.35.Final
// fixed: io.netty:netty-buffer:4.1.36.Final
// expect: use-after-release
// guilty: io.netty.buffer.CompositeByteBuf.discardReadComponents
// io.netty.buffer.CompositeByteBuf.discardReadBytes
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.CompositeByteBuf;
import io.netty.buffer.PooledByteBufAllocator;

/** Reads numbers from a composite buffer, and discards each part once it has been read. */
public class NettyCompositeReadAfterDiscard {
  public static void main(String[] args) {
    ByteBufAllocator allocator = PooledByteBufAllocator.DEFAULT;
    CompositeByteBuf readings = allocator.compositeBuffer();
    try {
      for (int reading = 1; reading <= 3; reading++) {
        readings.addComponent(true, allocator.directBuffer().writeInt(reading));
      }
      while (readings.isReadable()) {
        System.out.println(readings.readInt());
        readings.discardReadComponents();
      }
    } finally {
      readings.release();
    }
  }
}
