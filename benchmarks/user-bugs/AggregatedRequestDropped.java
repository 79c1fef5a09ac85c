// buggy: io.netty:netty-codec-http:4.2.21.Final
// expect: leak
// guilty: AggregatedRequestDropped$Orders.channelRead
import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBufUtil;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.HttpVersion;

/** A handler answers a whole request and never releases it. */
public class AggregatedRequestDropped {
  static class Orders extends ChannelInboundHandlerAdapter {
    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
      System.out.println(((FullHttpRequest) message).content().toString(UTF_8));
      context.writeAndFlush(
          new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, HttpResponseStatus.OK));
    }
  }

  public static void main(String[] args) {
    EmbeddedChannel channel =
        new EmbeddedChannel(new HttpServerCodec(), new HttpObjectAggregator(1024), new Orders());
    String request = "POST / HTTP/1.1\r\nAccept-Encoding: gzip\r\nContent-Length: 6\r\n\r\nsize=L";
    channel.writeInbound(ByteBufUtil.writeUtf8(channel.alloc(), request));
    channel.finishAndReleaseAll();
  }
}
