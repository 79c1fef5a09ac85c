// source: netty#9525
// buggy: io.netty:netty-buffer:4.1.39.Final
// fixed: io.netty:netty-buffer:4.1.40.Final
// expect: use-after-release
// guilty: io.netty.buffer.CompositeByteBuf.newComponent
// io.netty.buffer.CompositeByteBuf$Component.duplicate
// java: --add-opens=java.base/java.nio=ALL-UNNAMED -Dio.netty.noKeySetOptimization=true
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.CompositeByteBuf;
import io.netty.buffer.PooledByteBufAllocator;

/** Retains the first part of a composite buffer, so that the part outlives the composite. */
public class NettyFirstPartOutlivesComposite {
  public static void main(String[] args) {
    ByteBufAllocator pool = PooledByteBufAllocator.DEFAULT;
    ByteBuf packet = pool.directBuffer().writeInt(7).writeLong(42);
    ByteBuf header = packet.readRetainedSlice(Integer.BYTES);
    CompositeByteBuf message = pool.compositeBuffer();
    message.addComponent(true, header);
    message.addComponent(true, packet.readRetainedSlice(Long.BYTES));
    packet.release();

    // A component is a duplicate of the buffer that was added, and so shares its count.
    message.component(0).retain();
    message.release();
    System.out.println(header.readInt());
    header.release();
  }
}
