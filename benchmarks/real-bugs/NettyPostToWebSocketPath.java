// source: netty#1975
// buggy: io.netty:netty-codec-http:4.0.15.Final
// fixed: io.netty:netty-codec-http:4.0.17.Final
// expect: leak
// guilty:
// io.netty.handler.codec.http.websocketx.WebSocketServerProtocolHandshakeHandler.channelRead
// java: --add-opens=java.base/java.nio=ALL-UNNAMED -DnoKeySetOptimization=true
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpRequestDecoder;
import io.netty.handler.codec.http.HttpResponseEncoder;
import io.netty.handler.codec.http.websocketx.WebSocketServerProtocolHandler;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.TimeUnit;

/** Posts a small body to a WebSocket endpoint, which refuses it. */
public class NettyPostToWebSocketPath {
  public static void main(String[] args) throws Exception {
    InetAddress loopback = InetAddress.getLoopbackAddress();
    EventLoopGroup loops = new NioEventLoopGroup(1);
    try {
      Channel server =
          new ServerBootstrap()
              .group(loops)
              .channel(NioServerSocketChannel.class)
              .childOption(ChannelOption.ALLOCATOR, PooledByteBufAllocator.DEFAULT)
              .childHandler(
                  new ChannelInitializer<Channel>() {
                    @Override
                    protected void initChannel(Channel channel) {
                      channel
                          .pipeline()
                          .addLast(new HttpRequestDecoder())
                          .addLast(new HttpResponseEncoder())
                          .addLast(new HttpObjectAggregator(1024))
                          .addLast(new WebSocketServerProtocolHandler("/chat"));
                    }
                  })
              .bind(loopback, 0)
              .sync()
              .channel();
      int port = ((InetSocketAddress) server.localAddress()).getPort();
      try (Socket client = new Socket(loopback, port)) {
        String request = "POST /chat HTTP/1.1\r\nContent-Length: 5\r\n\r\nhello";
        client.getOutputStream().write(request.getBytes(StandardCharsets.US_ASCII));
        byte[] reply = client.getInputStream().readAllBytes();
        System.out.print(new String(reply, StandardCharsets.US_ASCII));
      }
      server.close().sync();
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
