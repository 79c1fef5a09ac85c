// source: netty#2349
// buggy: io.netty:netty-transport:4.0.17.Final
// fixed: io.netty:netty-transport:4.0.18.Final
// expect: leak
// guilty: io.netty.channel.DefaultChannelHandlerContext.write
// io.netty.channel.DefaultChannelHandlerContext.writeAndFlush
// io.netty.channel.DefaultChannelHandlerContext.validatePromise
// java: --add-opens=java.base/java.nio=ALL-UNNAMED -Dio.netty.noKeySetOptimization=true
import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.ChannelPromise;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.TimeUnit;

/** A handler passes writes on in a later task, and the writer cancels one before that task runs. */
public class NettyPostponedWriteCancelled {
  public static void main(String[] args) throws Exception {
    EventLoopGroup loops = new NioEventLoopGroup(1);
    try (ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Channel client =
          new Bootstrap()
              .group(loops)
              .channel(NioSocketChannel.class)
              .handler(new Postponer())
              .connect(listener.getLocalSocketAddress())
              .sync()
              .channel();
      ByteBuf order = PooledByteBufAllocator.DEFAULT.directBuffer().writeLong(7);
      boolean cancelled = loops.submit(() -> client.write(order).cancel(false)).get();
      System.out.println("cancelled: " + cancelled);
      client.close().sync();
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }

  static class Postponer extends ChannelOutboundHandlerAdapter {
    @Override
    public void write(ChannelHandlerContext ctx, Object message, ChannelPromise promise) {
      ctx.executor().execute(() -> ctx.writeAndFlush(message, promise));
    }
  }
}
