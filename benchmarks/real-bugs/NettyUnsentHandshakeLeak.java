// source: netty#13338
// buggy: io.netty:netty-codec-http:4.1.91.Final
// fixed: io.netty:netty-codec-http:4.1.92.Final
// expect: leak
// guilty: io.netty.handler.codec.http.websocketx.WebSocketServerHandshaker.handshake
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.http.DefaultFullHttpRequest;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.websocketx.WebSocketServerHandshakerFactory;

/** The handshaker builds its response, finds no HTTP codec to send it through, and drops it. */
public class NettyUnsentHandshakeLeak {
  static class Upgrade extends SimpleChannelInboundHandler<FullHttpRequest> {
    @Override
    protected void channelRead0(ChannelHandlerContext context, FullHttpRequest request) {
      new WebSocketServerHandshakerFactory("ws://localhost/chat", null, false)
          .newHandshaker(request)
          .handshake(context.channel(), request)
          .addListener(done -> System.out.println(done.cause()));
    }
  }

  public static void main(String[] args) {
    EmbeddedChannel stream = new EmbeddedChannel(new Upgrade());
    FullHttpRequest request =
        new DefaultFullHttpRequest(
            HttpVersion.HTTP_1_1, HttpMethod.GET, "/chat", stream.alloc().buffer());
    request
        .headers()
        .set("Connection", "Upgrade")
        .set("Upgrade", "websocket")
        .set("Sec-WebSocket-Version", "13")
        .set("Sec-WebSocket-Key", "AAECAwQFBgcICQoLDA0ODw==");
    stream.writeInbound(request);
    stream.finishAndReleaseAll();
  }
}
