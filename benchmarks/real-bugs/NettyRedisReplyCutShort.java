// source: netty RedisArrayAggregator.handlerRemoved
// buggy: io.netty:netty-codec-redis:4.2.14.Final
// fixed: io.netty:netty-codec-redis:4.2.15.Final
// expect: leak
// guilty: io.netty.handler.codec.redis.RedisArrayAggregator.handlerRemoved
// io.netty.handler.codec.redis.RedisArrayAggregator.releaseAndClearDepths
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.codec.redis.RedisArrayAggregator;
import io.netty.handler.codec.redis.RedisBulkStringAggregator;
import io.netty.handler.codec.redis.RedisDecoder;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.TimeUnit;

/** The elements of a Redis array are kept when the connection ends before the last one. */
public class NettyRedisReplyCutShort {
  static final String TWO_OF_THREE = "*3\r\n$3\r\nred\r\n$5\r\ngreen\r\n";

  static class Failures extends ChannelInboundHandlerAdapter {
    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      System.out.println(cause.getMessage());
    }
  }

  static class Setup extends ChannelInitializer<Channel> {
    @Override
    protected void initChannel(Channel channel) {
      channel
          .pipeline()
          .addLast(
              new RedisDecoder(),
              new RedisBulkStringAggregator(),
              new RedisArrayAggregator(),
              new Failures());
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
      try (Socket server = listener.accept()) {
        server.getOutputStream().write(TWO_OF_THREE.getBytes(StandardCharsets.US_ASCII));
      }
      client.closeFuture().sync();
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
