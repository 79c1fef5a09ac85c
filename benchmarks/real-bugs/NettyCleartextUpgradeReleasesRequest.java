// source: netty#7172
// buggy: io.netty:netty-codec-http2:4.1.15.Final
// fixed: io.netty:netty-codec-http2:4.1.16.Final
// expect: over-release
// guilty: io.netty.handler.codec.http2.Http2FrameCodec.userEventTriggered
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.HttpServerUpgradeHandler;
import io.netty.handler.codec.http2.Http2Frame;
import io.netty.handler.codec.http2.Http2FrameCodecBuilder;
import io.netty.handler.codec.http2.Http2ServerUpgradeCodec;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.TimeUnit;

/** The codec gives the upgrade request to an adapter that releases it, and releases it too. */
public class NettyCleartextUpgradeReleasesRequest {
  static class Frames extends SimpleChannelInboundHandler<Http2Frame> {
    @Override
    protected void channelRead0(ChannelHandlerContext context, Http2Frame frame) {
      System.out.println(frame.name());
    }
  }

  static final String REQUEST =
      "GET / HTTP/1.1\r\nHost: localhost\r\nConnection: Upgrade, HTTP2-Settings\r\n"
          + "Upgrade: h2c\r\nHTTP2-Settings: AAMAAABk\r\n\r\n";

  static ChannelHandler[] handlers() {
    HttpServerCodec http = new HttpServerCodec();
    Http2ServerUpgradeCodec http2 =
        new Http2ServerUpgradeCodec(Http2FrameCodecBuilder.forServer().build(), new Frames());
    return new ChannelHandler[] {http, new HttpServerUpgradeHandler(http, protocol -> http2, 1024)};
  }

  public static void main(String[] args) throws Exception {
    EventLoopGroup loops = new NioEventLoopGroup(1);
    ServerBootstrap server =
        new ServerBootstrap().group(loops).channel(NioServerSocketChannel.class);
    server.childHandler(
        new ChannelInitializer<Channel>() {
          @Override
          protected void initChannel(Channel channel) {
            channel.pipeline().addLast(handlers());
          }
        });
    try (Socket peer = new Socket()) {
      peer.connect(
          server.bind(InetAddress.getLoopbackAddress(), 0).sync().channel().localAddress());
      peer.getOutputStream().write(REQUEST.getBytes(StandardCharsets.US_ASCII));
      peer.shutdownOutput();
      peer.getInputStream().readAllBytes();
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
