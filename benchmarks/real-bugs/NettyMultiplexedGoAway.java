// source: netty#7894
// buggy: io.netty:netty-codec-http2:4.1.24.Final
// fixed: io.netty:netty-codec-http2:4.1.25.Final
// expect: over-release
// guilty: io.netty.handler.codec.http2.Http2MultiplexCodec.onHttp2GoAwayFrame
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.codec.http2.Http2Frame;
import io.netty.handler.codec.http2.Http2MultiplexCodecBuilder;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.HexFormat;
import java.util.concurrent.TimeUnit;

/** The multiplexer releases a GOAWAY frame that it then passes down the pipeline. */
public class NettyMultiplexedGoAway {
  static final String SETTINGS = "000000040000000000";
  static final String GO_AWAY = "00000b070000000000" + "0000000000000000" + "627965";

  static class Frames extends SimpleChannelInboundHandler<Http2Frame> {
    @Override
    protected void channelRead0(ChannelHandlerContext context, Http2Frame frame) {
      System.out.println(frame.name());
    }
  }

  static class Setup extends ChannelInitializer<Channel> {
    @Override
    protected void initChannel(Channel channel) {
      channel
          .pipeline()
          .addLast(Http2MultiplexCodecBuilder.forClient(new NoStreams()).build(), new Frames());
    }
  }

  static class NoStreams extends ChannelInitializer<Channel> {
    @Override
    protected void initChannel(Channel stream) {
      stream.close();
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
        server.getOutputStream().write(HexFormat.of().parseHex(SETTINGS + GO_AWAY));
        server.shutdownOutput();
        client.closeFuture().sync();
      }
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
