// source: netty#14572
// buggy: io.netty:netty-codec-http:4.1.115.Final
// fixed: io.netty:netty-codec-http:4.1.116.Final
// expect: leak
// guilty: io.netty.handler.codec.spdy.SpdyFrameCodec.write
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.spdy.DefaultSpdyDataFrame;
import io.netty.handler.codec.spdy.SpdyFrameCodec;
import io.netty.handler.codec.spdy.SpdyVersion;

/** A large SPDY data frame is written to a channel whose allocator refuses large buffers. */
public class NettySpdyFrameOverSizeCap {
  public static void main(String[] args) {
    EmbeddedChannel server = new EmbeddedChannel(new SpdyFrameCodec(SpdyVersion.SPDY_3_1));
    server
        .config()
        .setAllocator(
            new PooledByteBufAllocator(true) {
              @Override
              protected ByteBuf newDirectBuffer(int capacity, int limit) {
                if (capacity > 8192) {
                  throw new OutOfMemoryError(capacity + " bytes are above this connection's cap");
                }
                return super.newDirectBuffer(capacity, limit);
              }
            });
    ByteBuf picture = ByteBufAllocator.DEFAULT.buffer().writeZero(20_000);
    System.out.println(server.writeAndFlush(new DefaultSpdyDataFrame(1, picture)).cause());
    server.finishAndReleaseAll();
  }
}
