// source: netty Http3FrameToHttpObjectCodec.toHttp3Headers
// buggy: io.netty:netty-codec-http3:4.2.21.Final
// fixed: io.netty:netty-codec-http3:4.2.22.Final
// expect: leak
// guilty: io.netty.handler.codec.http3.Http3FrameToHttpObjectCodec.toHttp3Headers
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.http.DefaultFullHttpRequest;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http3.Http3FrameToHttpObjectCodec;

/** A request with a body is written to the HTTP/3 adapter, and its target is no valid URI. */
public class NettyHttp3RequestToBadHost {
  public static void main(String[] args) {
    EmbeddedChannel stream = new EmbeddedChannel(new Http3FrameToHttpObjectCodec(false));
    ByteBuf body = ByteBufUtil.writeAscii(stream.alloc(), "two apples");
    FullHttpRequest request =
        new DefaultFullHttpRequest(
            HttpVersion.HTTP_1_1, HttpMethod.POST, "https://{shop}/orders", body);
    System.out.println(stream.writeAndFlush(request).cause());
    stream.finishAndReleaseAll();
  }
}
