// source: netty@e069079aff
// buggy: io.netty:netty-codec-http2:4.1.15.Final
// fixed: io.netty:netty-codec-http2:4.1.16.Final
// expect: leak
// guilty: io.netty.handler.codec.http2.Http2ServerDowngrader.encode
// io.netty.handler.codec.http2.Http2ServerDowngrader.encodeLastContent
// java: --add-opens=java.base/java.nio=ALL-UNNAMED
import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.ChannelHandler;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;

/** A reply whose pooled body stayed empty is written to the adapter for HTTP/2 streams. */
public class NettyEmptyReplyOverHttp2 {
  public static void main(String[] args) throws Exception {
    EmbeddedChannel stream = new EmbeddedChannel(serverAdapter());
    ByteBuf results = PooledByteBufAllocator.DEFAULT.buffer();
    stream.writeOutbound(
        new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, HttpResponseStatus.OK, results));
    stream.finishAndReleaseAll();
  }

  /** The adapter has a different name in each of the two releases. */
  static ChannelHandler serverAdapter() throws ReflectiveOperationException {
    Class<?> type;
    try {
      type = Class.forName("io.netty.handler.codec.http2.Http2ServerDowngrader");
    } catch (ClassNotFoundException e) {
      type = Class.forName("io.netty.handler.codec.http2.Http2StreamFrameToHttpObjectCodec");
    }
    return (ChannelHandler) type.getConstructor(boolean.class).newInstance(true);
  }
}
