// source: netty@2598223d0e
// buggy: io.netty:netty-codec-http:4.0.15.Final
// fixed: io.netty:netty-codec-http:4.0.17.Final
// expect: leak
// guilty:
// io.netty.handler.codec.http.websocketx.WebSocketServerProtocolHandler$1.channelRead
// java: --add-opens=java.base/java.nio=ALL-UNNAMED
import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.http.DefaultFullHttpRequest;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequestDecoder;
import io.netty.handler.codec.http.HttpResponseEncoder;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.websocketx.WebSocketServerProtocolHandler;
import io.netty.util.ReferenceCountUtil;

/** A WebSocket server is given an ordinary request after it has accepted the upgrade. */
public class NettyRequestAfterWebSocketOpened {
  public static void main(String[] args) {
    EmbeddedChannel server =
        new EmbeddedChannel(
            new HttpRequestDecoder(),
            new HttpResponseEncoder(),
            new WebSocketServerProtocolHandler("/chat"));
    FullHttpRequest upgrade =
        new DefaultFullHttpRequest(
            HttpVersion.HTTP_1_1, HttpMethod.GET, "/chat", Unpooled.EMPTY_BUFFER);
    upgrade
        .headers()
        .set("Host", "localhost")
        .set("Connection", "Upgrade")
        .set("Upgrade", "websocket")
        .set("Sec-WebSocket-Version", "13")
        .set("Sec-WebSocket-Key", "AAECAwQFBgcICQoLDA0ODw==");
    server.writeInbound(upgrade);
    ByteBuf body = PooledByteBufAllocator.DEFAULT.heapBuffer().writeZero(40);
    server.writeInbound(
        new DefaultFullHttpRequest(HttpVersion.HTTP_1_1, HttpMethod.POST, "/chat", body));
    server.finish();
    for (Object reply; (reply = server.readOutbound()) != null; ) {
      ReferenceCountUtil.release(reply);
    }
  }
}
