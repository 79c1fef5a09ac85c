// source: netty#15602
// buggy: io.netty:netty-codec-http2:4.1.124.Final
// fixed: io.netty:netty-codec-http2:4.1.125.Final
// expect: over-release
// guilty: io.netty.handler.codec.http.HttpClientUpgradeHandler.decode
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.codec.http.DefaultFullHttpRequest;
import io.netty.handler.codec.http.HttpClientCodec;
import io.netty.handler.codec.http.HttpClientUpgradeHandler;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http2.Http2ClientUpgradeCodec;
import io.netty.handler.codec.http2.Http2FrameCodecBuilder;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.TimeUnit;

/** The upgrade handler releases a response that names another protocol, and also passes it on. */
public class NettySwitchToOtherProtocol {
  static final String ANSWER =
      "HTTP/1.1 101 Switching Protocols\r\nConnection: upgrade\r\nUpgrade: websocket\r\n\r\n";

  static class Responses extends SimpleChannelInboundHandler<HttpObject> {
    @Override
    protected void channelRead0(ChannelHandlerContext context, HttpObject response) {
      System.out.println("the server answered");
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      System.out.println("no upgrade: " + cause);
    }
  }

  static class Setup extends ChannelInitializer<Channel> {
    @Override
    protected void initChannel(Channel channel) {
      HttpClientCodec http = new HttpClientCodec();
      Http2ClientUpgradeCodec http2 =
          new Http2ClientUpgradeCodec(Http2FrameCodecBuilder.forClient().build());
      channel
          .pipeline()
          .addLast(http, new HttpClientUpgradeHandler(http, http2, 1024), new Responses());
    }
  }

  public static void main(String[] args) throws Exception {
    EventLoopGroup loops = new NioEventLoopGroup(1);
    try (ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Channel client =
          new Bootstrap()
              .group(loops)
              .channel(NioSocketChannel.class)
              .handler(new Setup())
              .connect(listener.getLocalSocketAddress())
              .sync()
              .channel();
      try (Socket server = listener.accept()) {
        client
            .writeAndFlush(new DefaultFullHttpRequest(HttpVersion.HTTP_1_1, HttpMethod.GET, "/"))
            .sync();
        server.getOutputStream().write(ANSWER.getBytes(StandardCharsets.US_ASCII));
        server.shutdownOutput();
        client.closeFuture().sync();
      }
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
