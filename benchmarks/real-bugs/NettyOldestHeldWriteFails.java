// source: netty PendingWriteQueue.removeAndFail
// buggy: io.netty:netty-transport:4.2.18.Final
// fixed: io.netty:netty-transport:4.2.19.Final
// expect: over-release
// guilty: io.netty.channel.PendingWriteQueue.removeAndFail
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.ChannelPromise;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.PendingWriteQueue;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.channels.ClosedChannelException;
import java.util.concurrent.TimeUnit;

/** A handler that holds two writes at most fails the oldest, whose listener closes the channel. */
public class NettyOldestHeldWriteFails {
  static class Backlog extends ChannelOutboundHandlerAdapter {
    private PendingWriteQueue held;

    @Override
    public void handlerAdded(ChannelHandlerContext context) {
      held = new PendingWriteQueue(context);
    }

    @Override
    public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
      held.add(message, promise);
      if (held.size() > 2) {
        held.removeAndFail(new IOException("the backlog is full"));
      }
    }

    @Override
    public void close(ChannelHandlerContext context, ChannelPromise promise) {
      held.removeAndFailAll(new ClosedChannelException());
      context.close(promise);
    }
  }

  public static void main(String[] args) throws Exception {
    EventLoopGroup loops = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
    try (ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Channel client =
          new Bootstrap()
              .group(loops)
              .channel(NioSocketChannel.class)
              .handler(new Backlog())
              .connect(listener.getLocalSocketAddress())
              .sync()
              .channel();
      client
          .eventLoop()
          .submit(
              () -> {
                for (int number = 0; number < 3; number++) {
                  client
                      .write(client.alloc().buffer().writeInt(number))
                      .addListener(ChannelFutureListener.CLOSE_ON_FAILURE);
                }
              })
          .sync();
      client.closeFuture().sync();
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
