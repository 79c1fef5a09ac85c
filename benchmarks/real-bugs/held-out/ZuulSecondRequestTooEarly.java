// source: zuul@274e2ce6
// buggy: com.netflix.zuul:zuul-core:2.3.0
// fixed: com.netflix.zuul:zuul-core:2.6.9
// expect: leak
// guilty:
// com.netflix.netty.common.HttpServerLifecycleChannelHandler$HttpServerLifecycleInboundChannelHandler.channelRead
import com.netflix.netty.common.HttpServerLifecycleChannelHandler.HttpServerLifecycleInboundChannelHandler;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.http.*;

/** A client sends a second request before the first is answered. */
public class ZuulSecondRequestTooEarly {
  public static void main(String[] args) {
    EmbeddedChannel connection =
        new EmbeddedChannel(
            new HttpServerCodec(),
            new HttpObjectAggregator(1024),
            new HttpServerLifecycleInboundChannelHandler());
    send(connection, "GET /menu HTTP/1.1\r\n\r\n");
    send(connection, "POST /orders HTTP/1.1\r\nContent-Length: 3\r\n\r\ntea");
    System.out.println("Still open: " + connection.isOpen());
    connection.finishAndReleaseAll();
  }

  static void send(EmbeddedChannel connection, String request) {
    connection.writeInbound(PooledByteBufAllocator.DEFAULT.buffer().writeBytes(request.getBytes()));
  }
}
