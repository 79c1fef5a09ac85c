// source: netty@4e3a413047
// buggy: io.netty:netty-codec-http:4.1.0.CR3
// fixed: io.netty:netty-codec-http:4.1.0.CR4
// expect: leak
// guilty: io.netty.handler.codec.http.HttpServerUpgradeHandler$UpgradeEvent.release
// java: --add-opens=java.base/java.nio=ALL-UNNAMED
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.HttpServerUpgradeHandler;
import io.netty.util.ReferenceCountUtil;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** A handler keeps an upgrade event for two readers, and gives both references back in one call. */
public class NettyUpgradeEventKeptForTwo {
  static final String REQUEST =
      "POST / HTTP/1.1\r\nConnection: upgrade\r\nUpgrade: chat\r\nContent-Length: 2\r\n\r\nhi";

  static class Audit extends ChannelInboundHandlerAdapter {
    private HttpServerUpgradeHandler.UpgradeEvent upgrade;

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
      if (event instanceof HttpServerUpgradeHandler.UpgradeEvent seen) {
        upgrade = seen.retain(2);
      }
      context.fireUserEventTriggered(event);
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
      System.out.println("was upgraded to " + upgrade.protocol());
      upgrade.release(2);
    }
  }

  // The interface's signatures differ between the two releases.
  static HttpServerUpgradeHandler.UpgradeCodec chatCodec(CharSequence protocol) {
    Class<HttpServerUpgradeHandler.UpgradeCodec> type = HttpServerUpgradeHandler.UpgradeCodec.class;
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (codec, method, arguments) ->
                method.getName().equals("requiredUpgradeHeaders") ? List.of() : true));
  }

  public static void main(String[] args) throws Exception {
    HttpServerCodec http = new HttpServerCodec();
    EmbeddedChannel channel = new EmbeddedChannel();
    channel
        .pipeline()
        .addFirst(
            http,
            new HttpServerUpgradeHandler(http, NettyUpgradeEventKeptForTwo::chatCodec, 1024),
            new Audit());
    channel.writeInbound(
        PooledByteBufAllocator.DEFAULT
            .directBuffer()
            .writeBytes(REQUEST.getBytes(StandardCharsets.US_ASCII)));
    channel.finish();
    for (Object sent; (sent = channel.readOutbound()) != null; ) {
      ReferenceCountUtil.release(sent);
    }
  }
}
