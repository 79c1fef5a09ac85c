// source: netty#5597
// buggy: io.netty:netty-buffer:4.1.4.Final
// fixed: io.netty:netty-buffer:4.1.5.Final
// expect: over-release
// guilty: io.netty.buffer.Unpooled.wrappedBuffer io.netty.buffer.CompositeByteBuf.<init>
// io.netty.buffer.CompositeByteBuf.addComponents0
// java: --add-opens=java.base/java.nio=ALL-UNNAMED
import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.buffer.Unpooled;
import java.nio.charset.StandardCharsets;

/** Wrapping releases a leading empty buffer and then makes it a component all the same. */
public class NettyWrappedEmptyBufferReleasedTwice {
  static ByteBuf encode(String text) {
    return PooledByteBufAllocator.DEFAULT
        .buffer()
        .writeBytes(text.getBytes(StandardCharsets.UTF_8));
  }

  public static void main(String[] args) {
    ByteBuf prefix = encode("");
    ByteBuf body = encode("a message without a prefix");
    ByteBuf message = Unpooled.wrappedBuffer(prefix, body);
    System.out.println(message.readableBytes() + " bytes");
    message.release();
  }
}
