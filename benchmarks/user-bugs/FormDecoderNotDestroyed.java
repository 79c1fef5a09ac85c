// buggy: io.netty:netty-codec-http:4.2.21.Final
// expect: leak
// guilty: FormDecoderNotDestroyed$Forms.channelRead0
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.multipart.HttpPostRequestDecoder;

/** A handler reads a form and forgets to destroy its decoder. */
public class FormDecoderNotDestroyed {
  static class Forms extends SimpleChannelInboundHandler<FullHttpRequest> {
    @Override
    protected void channelRead0(ChannelHandlerContext context, FullHttpRequest request) {
      System.out.println(new HttpPostRequestDecoder(request).getBodyHttpDatas().size());
    }
  }

  public static void main(String[] args) {
    EmbeddedChannel channel =
        new EmbeddedChannel(new HttpServerCodec(), new HttpObjectAggregator(1024), new Forms());
    String request = "POST / HTTP/1.1\r\nAccept-Encoding: gzip\r\nContent-Length: 6\r\n\r\nsize=L";
    channel.writeInbound(ByteBufUtil.writeUtf8(channel.alloc(), request));
    channel.finishAndReleaseAll();
  }
}
