// source: netty#8946
// buggy: io.netty:netty-buffer:4.1.34.Final
// fixed: io.netty:netty-buffer:4.1.35.Final
// expect: use-after-release
// guilty: io.netty.buffer.CompositeByteBuf.discardReadBytes
// io.netty.buffer.CompositeByteBuf.capacity
import io.netty.buffer.ByteBuf;
import io.netty.buffer.CompositeByteBuf;
import io.netty.buffer.PooledByteBufAllocator;

/** A composite shares a slice with its owner, is partly consumed, and is released first. */
public class NettySharedSliceAfterDiscard {
  public static void main(String[] args) {
    ByteBuf packet = PooledByteBufAllocator.DEFAULT.directBuffer().writeLong(1).writeLong(2);
    ByteBuf record = packet.readRetainedSlice(12);
    packet.release();
    CompositeByteBuf queue = PooledByteBufAllocator.DEFAULT.compositeBuffer();
    queue.addComponent(true, record.retain());
    System.out.println(queue.readLong());
    queue.discardReadBytes();
    queue.release();
    System.out.println(record.getLong(0));
    record.release();
  }
}
