// source: netty WebSocketClientExtensionHandler.channelRead
// buggy: io.netty:netty-codec-http:4.2.20.Final
// fixed: io.netty:netty-codec-http:4.2.21.Final
// expect: leak
// guilty:
// io.netty.handler.codec.http.websocketx.extensions.WebSocketClientExtensionHandler.channelRead
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.codec.http.DefaultFullHttpRequest;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpClientCodec;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.websocketx.extensions.compression.WebSocketClientCompressionHandler;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.TimeUnit;

/** A server refuses a WebSocket upgrade with a body, and names an extension of its own. */
public class NettyUnofferedWebSocketExtension {
  static final String REFUSAL =
      "HTTP/1.1 426 Upgrade Required\r\n"
          + "Connection: Upgrade\r\n"
          + "Upgrade: websocket\r\n"
          + "Sec-WebSocket-Extensions: x-house-packing\r\n"
          + "Content-Length: 12\r\n\r\n"
          + "packing only";

  static class Sink extends SimpleChannelInboundHandler<Object> {
    @Override
    protected void channelRead0(ChannelHandlerContext context, Object message) {
      System.out.println(message.getClass().getSimpleName());
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      System.out.println(cause.getMessage());
      context.close();
    }
  }

  static class Setup extends ChannelInitializer<Channel> {
    @Override
    protected void initChannel(Channel channel) {
      channel
          .pipeline()
          .addLast(
              new HttpClientCodec(),
              new HttpObjectAggregator(1024),
              new WebSocketClientCompressionHandler(0),
              new Sink());
    }
  }

  public static void main(String[] args) throws Exception {
    EventLoopGroup loops = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
    try (ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Channel client =
          new Bootstrap()
              .group(loops)
              .channel(NioSocketChannel.class)
              .handler(new Setup())
              .connect(listener.getLocalSocketAddress())
              .sync()
              .channel();
      FullHttpRequest upgrade =
          new DefaultFullHttpRequest(HttpVersion.HTTP_1_1, HttpMethod.GET, "/feed");
      upgrade.headers().set("Connection", "Upgrade").set("Upgrade", "websocket");
      client.writeAndFlush(upgrade).sync();
      try (Socket server = listener.accept()) {
        server.getOutputStream().write(REFUSAL.getBytes(StandardCharsets.US_ASCII));
        client.closeFuture().sync();
      }
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
