// source: netty@9f077b41b0
// buggy: io.netty:netty-codec-http:4.0.23.Final
// fixed: io.netty:netty-codec-http:4.0.24.Final
// expect: leak
// guilty:
// io.netty.handler.codec.http.websocketx.WebSocketClientProtocolHandshakeHandler.channelRead
// java: --add-opens=java.base/java.nio=ALL-UNNAMED -Dio.netty.noKeySetOptimization=true
import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.codec.http.DefaultHttpHeaders;
import io.netty.handler.codec.http.HttpClientCodec;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.websocketx.WebSocketClientProtocolHandler;
import io.netty.handler.codec.http.websocketx.WebSocketVersion;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.TimeUnit;

/** A WebSocket client is turned away with an error page. */
public class NettyWebSocketRefusedWithBody {
  static final String REFUSAL = "HTTP/1.1 403 Forbidden\r\nContent-Length: 7\r\n\r\nno seat";

  static class HangUp extends ChannelInboundHandlerAdapter {
    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      System.out.println(cause);
      context.close();
    }
  }

  public static void main(String[] args) throws Exception {
    EventLoopGroup loops = new NioEventLoopGroup(1);
    try {
      try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
        URI chat = URI.create("ws://localhost:" + server.getLocalPort() + "/chat");
        Channel client =
            new Bootstrap()
                .group(loops)
                .channel(NioSocketChannel.class)
                .option(ChannelOption.ALLOCATOR, PooledByteBufAllocator.DEFAULT)
                .handler(
                    new ChannelInitializer<Channel>() {
                      @Override
                      protected void initChannel(Channel channel) {
                        channel
                            .pipeline()
                            .addLast(
                                new HttpClientCodec(),
                                new HttpObjectAggregator(1024),
                                new WebSocketClientProtocolHandler(
                                    chat,
                                    WebSocketVersion.V13,
                                    null,
                                    false,
                                    new DefaultHttpHeaders(),
                                    1024),
                                new HangUp());
                      }
                    })
                .connect(server.getLocalSocketAddress())
                .sync()
                .channel();
        try (Socket peer = server.accept()) {
          BufferedReader request =
              new BufferedReader(
                  new InputStreamReader(peer.getInputStream(), StandardCharsets.US_ASCII));
          System.out.println(request.readLine());
          peer.getOutputStream().write(REFUSAL.getBytes(StandardCharsets.US_ASCII));
          client.closeFuture().sync();
        }
      }
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
