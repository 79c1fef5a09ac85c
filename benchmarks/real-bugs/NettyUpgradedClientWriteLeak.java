// source: netty#12762
// buggy: io.netty:netty-codec-http:4.1.80.Final
// fixed: io.netty:netty-codec-http:4.1.81.Final
// expect: leak
// guilty: io.netty.handler.codec.http.HttpClientCodec$Encoder.encode
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.http.DefaultFullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpClientCodec;
import io.netty.handler.codec.http.HttpClientUpgradeHandler;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpVersion;
import java.util.Collection;
import java.util.List;

/**
 * During an upgrade the client's encoder retains what it passes through, and nobody releases that.
 */
public class NettyUpgradedClientWriteLeak {
  static class Chat implements HttpClientUpgradeHandler.UpgradeCodec {
    @Override
    public CharSequence protocol() {
      return "chat";
    }

    @Override
    public Collection<CharSequence> setUpgradeHeaders(
        ChannelHandlerContext context, HttpRequest request) {
      return List.of();
    }

    @Override
    public void upgradeTo(ChannelHandlerContext context, FullHttpResponse response) {
      context.writeAndFlush(ByteBufUtil.writeAscii(context.alloc(), "JOIN lobby\n"));
    }
  }

  public static void main(String[] args) {
    HttpClientCodec http = new HttpClientCodec();
    EmbeddedChannel client =
        new EmbeddedChannel(http, new HttpClientUpgradeHandler(http, new Chat(), 1024));
    client.writeOutbound(new DefaultFullHttpRequest(HttpVersion.HTTP_1_1, HttpMethod.GET, "/"));
    client.writeInbound(
        ByteBufUtil.writeAscii(
            client.alloc(), "HTTP/1.1 101 Switching Protocols\r\nUpgrade: chat\r\n\r\n"));
    client.finishAndReleaseAll();
  }
}
