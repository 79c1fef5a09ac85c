// source: netty@b8200d975c
// buggy: io.netty:netty-codec-http:4.0.0.Final
// fixed: io.netty:netty-codec-http:4.0.7.Final
// expect: leak
// guilty: io.netty.handler.codec.spdy.SpdySessionHandler.channelRead
// java: --add-opens=java.base/java.nio=ALL-UNNAMED
import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.spdy.DefaultSpdyDataFrame;
import io.netty.handler.codec.spdy.SpdySessionHandler;
import io.netty.util.ReferenceCountUtil;

/** A SPDY server receives data for a stream that was never opened. */
public class NettySpdyDataForUnknownStream {
  public static void main(String[] args) {
    EmbeddedChannel server = new EmbeddedChannel(new SpdySessionHandler(3, true));
    ByteBuf data = PooledByteBufAllocator.DEFAULT.heapBuffer().writeZero(200);
    server.writeInbound(new DefaultSpdyDataFrame(7, data));
    server.finish();
    for (Object frame; (frame = server.readOutbound()) != null; ) {
      System.out.println(frame);
      ReferenceCountUtil.release(frame);
    }
  }
}
