// source: netty ChannelOutboundBuffer.addFlush
// buggy: io.netty:netty-transport:4.2.18.Final
// fixed: io.netty:netty-transport:4.2.19.Final
// expect: leak
// guilty: io.netty.channel.ChannelOutboundBuffer.addFlush
// io.netty.channel.ChannelOutboundBuffer$Entry.cancel
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.TimeUnit;

/** A client that closes once its backlog is gone cancels a large write and flushes a small one. */
public class NettyBacklogCancelledThenClosed {
  public static void main(String[] args) throws Exception {
    EventLoopGroup loops = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
    try (ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Channel client =
          new Bootstrap()
              .group(loops)
              .channel(NioSocketChannel.class)
              .handler(new CloseWhenDrained())
              .connect(listener.getLocalSocketAddress())
              .sync()
              .channel();
      loops
          .submit(
              () -> {
                client.write(client.alloc().directBuffer().writeZero(100_000)).cancel(false);
                client.writeAndFlush(client.alloc().directBuffer().writeLong(7));
              })
          .sync();
      client.closeFuture().sync();
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }

  static class CloseWhenDrained extends ChannelInboundHandlerAdapter {
    @Override
    public void channelWritabilityChanged(ChannelHandlerContext ctx) {
      if (ctx.channel().isWritable()) {
        ctx.close();
      }
    }
  }
}
