// buggy: io.netty:netty-codec-http:4.2.21.Final
// expect: over-release
// guilty: BodyEchoedThroughCompressor$Echo.channelRead0
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpContentCompressor;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.HttpVersion;

/** A handler writes the body of a request that its base class releases. */
public class BodyEchoedThroughCompressor {
  static class Echo extends SimpleChannelInboundHandler<FullHttpRequest> {
    @Override
    protected void channelRead0(ChannelHandlerContext context, FullHttpRequest request) {
      context.writeAndFlush(
          new DefaultFullHttpResponse(
              HttpVersion.HTTP_1_1, HttpResponseStatus.OK, request.content()));
    }
  }

  public static void main(String[] args) {
    EmbeddedChannel channel =
        new EmbeddedChannel(
            new HttpServerCodec(),
            new HttpContentCompressor(),
            new HttpObjectAggregator(1024),
            new Echo());
    String request = "POST / HTTP/1.1\r\nAccept-Encoding: gzip\r\nContent-Length: 6\r\n\r\nsize=L";
    channel.writeInbound(ByteBufUtil.writeUtf8(channel.alloc(), request));
    channel.finishAndReleaseAll();
  }
}
