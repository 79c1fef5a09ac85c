// source: netty@854859ba69
// buggy: io.netty:netty-codec-http:4.1.0.Beta4
// fixed: io.netty:netty-codec-http:4.1.0.Beta5
// expect: use-after-release
// guilty: io.netty.handler.codec.http.HttpObjectAggregator$AggregatedFullHttpMessage.content
// java: --add-opens=java.base/java.nio=ALL-UNNAMED
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpRequestDecoder;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.util.ReferenceCountUtil;
import java.nio.charset.StandardCharsets;

/** Answers an aggregated request, and writes it to an access log when the reply has gone out. */
public class NettyAccessLogAfterReply {
  static class Endpoint extends SimpleChannelInboundHandler<FullHttpRequest> {
    @Override
    protected void channelRead0(ChannelHandlerContext ctx, FullHttpRequest request) {
      ctx.write(new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, HttpResponseStatus.NO_CONTENT))
          .addListener(written -> System.out.println("served " + request));
    }

    @Override
    public void channelReadComplete(ChannelHandlerContext ctx) {
      ctx.flush();
    }
  }

  public static void main(String[] args) {
    EmbeddedChannel server =
        new EmbeddedChannel(
            new HttpRequestDecoder(), new HttpObjectAggregator(1024), new Endpoint());
    byte[] request =
        "PUT /lamp HTTP/1.1\r\nContent-Length: 2\r\n\r\non".getBytes(StandardCharsets.US_ASCII);
    server.writeInbound(PooledByteBufAllocator.DEFAULT.directBuffer().writeBytes(request));
    ReferenceCountUtil.release(server.readOutbound());
    server.finish();
  }
}
