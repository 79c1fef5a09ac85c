// source: netty#14342
// buggy: io.netty:netty-codec-http2:4.1.113.Final
// fixed: io.netty:netty-codec-http2:4.1.114.Final
// expect: leak
// guilty: io.netty.handler.codec.http.HttpClientUpgradeHandler.write
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.http.DefaultFullHttpRequest;
import io.netty.handler.codec.http.HttpClientCodec;
import io.netty.handler.codec.http.HttpClientUpgradeHandler;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http2.Http2ClientUpgradeCodec;
import io.netty.handler.codec.http2.Http2FrameCodecBuilder;
import java.util.List;

/** A request that is written while an upgrade is pending is refused and not released. */
public class NettyRequestDuringUpgradeLeak {
  public static void main(String[] args) {
    HttpClientCodec http = new HttpClientCodec();
    Http2ClientUpgradeCodec http2 =
        new Http2ClientUpgradeCodec(Http2FrameCodecBuilder.forClient().build());
    EmbeddedChannel client =
        new EmbeddedChannel(http, new HttpClientUpgradeHandler(http, http2, 1024));
    for (String order : List.of("tea", "scones")) {
      ByteBuf body = ByteBufUtil.writeAscii(client.alloc(), order);
      client
          .writeAndFlush(
              new DefaultFullHttpRequest(HttpVersion.HTTP_1_1, HttpMethod.POST, "/orders", body))
          .addListener(written -> System.out.println(written));
    }
    client.finishAndReleaseAll();
  }
}
