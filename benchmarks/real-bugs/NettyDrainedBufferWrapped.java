// source: netty@e578134b57
// buggy: io.netty:netty-buffer:4.1.0.Beta8
// fixed: io.netty:netty-buffer:4.1.0.CR1
// expect: leak
// guilty: io.netty.buffer.Unpooled.wrappedBuffer
// java: --add-opens=java.base/java.nio=ALL-UNNAMED
import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.buffer.Unpooled;

/** Reads the type of a message, and wraps the rest, which is nothing, as its payload. */
public class NettyDrainedBufferWrapped {
  public static void main(String[] args) {
    ByteBuf message = PooledByteBufAllocator.DEFAULT.directBuffer().writeShort(4);
    short type = message.readShort();
    ByteBuf payload = Unpooled.wrappedBuffer(message);
    System.out.println("type " + type + " with " + payload.readableBytes() + " bytes");
    payload.release();
  }
}
