// source: netty@7a7160f176
// buggy: io.netty:netty-codec-http2:4.1.0.CR1
// fixed: io.netty:netty-codec-http2:4.1.0.CR2
// expect: leak
// guilty: io.netty.handler.codec.http2.Http2CodecUtil.toByteBuf
// java: --add-opens=java.base/java.nio=ALL-UNNAMED
import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.http2.Http2CodecUtil;
import java.io.IOException;

/** Turns an error into the debug data of a GOAWAY frame; its text ends in half a character. */
public class NettyErrorTextCutInEmoji {
  public static void main(String[] args) {
    EmbeddedChannel channel = new EmbeddedChannel(new ChannelInboundHandlerAdapter());
    channel.config().setAllocator(PooledByteBufAllocator.DEFAULT);
    String shortened = "no room named \uD83D\uDE00 here".substring(0, 15);
    try {
      ByteBuf debugData =
          Http2CodecUtil.toByteBuf(channel.pipeline().firstContext(), new IOException(shortened));
      System.out.println(debugData.readableBytes() + " bytes of debug data");
      debugData.release();
    } catch (IllegalArgumentException malformed) {
      System.out.println("no debug data");
    }
    channel.finish();
  }
}
