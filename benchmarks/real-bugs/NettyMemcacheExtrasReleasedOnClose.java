// source: netty#4781
// buggy: io.netty:netty-all:4.1.0.CR1
// fixed: io.netty:netty-all:4.1.0.CR2
// expect: over-release
// guilty: io.netty.handler.codec.memcache.binary.AbstractBinaryMemcacheDecoder.decode
// io.netty.handler.codec.memcache.binary.AbstractBinaryMemcacheDecoder.channelInactive
// io.netty.handler.codec.memcache.binary.AbstractBinaryMemcacheDecoder.resetDecoder
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.memcache.binary.BinaryMemcacheRequest;
import io.netty.handler.codec.memcache.binary.BinaryMemcacheRequestDecoder;
import java.net.InetAddress;
import java.net.Socket;
import java.util.HexFormat;
import java.util.concurrent.TimeUnit;

/**
 * The decoder passes a request on, keeps it without a retain, and releases it when the peer leaves.
 */
public class NettyMemcacheExtrasReleasedOnClose {
  static class Commands extends SimpleChannelInboundHandler<BinaryMemcacheRequest> {
    @Override
    protected void channelRead0(ChannelHandlerContext context, BinaryMemcacheRequest request) {
      System.out.println("flush in " + request.extras().readInt() + " seconds");
    }
  }

  static final String FLUSH_IN_A_MINUTE = "800800000400000000000004" + "00".repeat(12) + "0000003c";

  public static void main(String[] args) throws Exception {
    EventLoopGroup loops = new NioEventLoopGroup(1);
    ServerBootstrap server =
        new ServerBootstrap().group(loops).channel(NioServerSocketChannel.class);
    server.childHandler(
        new ChannelInitializer<Channel>() {
          @Override
          protected void initChannel(Channel channel) {
            channel.pipeline().addLast(new BinaryMemcacheRequestDecoder(), new Commands());
          }
        });
    try (Socket peer = new Socket()) {
      peer.connect(
          server.bind(InetAddress.getLoopbackAddress(), 0).sync().channel().localAddress());
      peer.getOutputStream().write(HexFormat.of().parseHex(FLUSH_IN_A_MINUTE));
      peer.shutdownOutput();
      peer.getInputStream().readAllBytes();
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
