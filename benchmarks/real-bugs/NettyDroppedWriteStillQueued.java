// source: netty#3212
// buggy: io.netty:netty-transport:4.0.24.Final
// fixed: io.netty:netty-transport:4.0.25.Final
// expect: use-after-release
// guilty: io.netty.channel.PendingWriteQueue.recycle
// java: --add-opens=java.base/java.nio=ALL-UNNAMED -Dio.netty.noKeySetOptimization=true
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelPromise;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.PendingWriteQueue;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.channels.ClosedChannelException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** The queue announces free room while the write that it dropped is still at its head. */
public class NettyDroppedWriteStillQueued {
  static class Backlog extends ChannelDuplexHandler {
    private PendingWriteQueue waiting;

    @Override
    public void handlerAdded(ChannelHandlerContext context) {
      waiting = new PendingWriteQueue(context);
    }

    @Override
    public void write(ChannelHandlerContext context, Object update, ChannelPromise promise) {
      waiting.add(update, promise);
    }

    @Override
    public void channelWritabilityChanged(ChannelHandlerContext context) {
      if (context.channel().isWritable() && waiting.current() instanceof ByteBuf next) {
        System.out.println("resuming with update " + next.getInt(0));
        waiting.removeAndWriteAll();
        context.flush();
      }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
      waiting.removeAndFailAll(new ClosedChannelException());
    }

    void dropOldest() {
      waiting.removeAndFail(new TimeoutException("a newer update is waiting"));
    }
  }

  static class Feed extends ChannelInboundHandlerAdapter {
    @Override
    public void channelActive(ChannelHandlerContext context) {
      context.write(context.alloc().directBuffer().writeInt(1).writeZero(100_000));
      context.write(context.alloc().directBuffer().writeInt(2).writeZero(100));
      try {
        context.pipeline().get(Backlog.class).dropOldest();
      } finally {
        context.executor().execute(context::close);
      }
    }
  }

  public static void main(String[] args) throws Exception {
    EventLoopGroup loops = new NioEventLoopGroup(1);
    try {
      Channel server =
          new ServerBootstrap()
              .group(loops)
              .channel(NioServerSocketChannel.class)
              .childHandler(
                  new ChannelInitializer<Channel>() {
                    @Override
                    protected void initChannel(Channel channel) {
                      channel.pipeline().addLast(new Backlog(), new Feed());
                    }
                  })
              .bind(InetAddress.getLoopbackAddress(), 0)
              .sync()
              .channel();
      InetSocketAddress address = (InetSocketAddress) server.localAddress();
      try (Socket client = new Socket(address.getAddress(), address.getPort())) {
        System.out.println(client.getInputStream().readAllBytes().length + " bytes");
      }
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
