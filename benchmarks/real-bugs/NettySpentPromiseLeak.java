// source: netty#8769
// buggy: io.netty:netty-transport:4.1.33.Final
// fixed: io.netty:netty-transport:4.1.34.Final
// expect: leak
// guilty: io.netty.channel.AbstractChannelHandlerContext.writeAndFlush
// io.netty.channel.AbstractChannelHandlerContext.write
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelPromise;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** A write that is refused for its completed promise does not release its message. */
public class NettySpentPromiseLeak {
  static class Reply extends ChannelInboundHandlerAdapter {
    @Override
    public void channelActive(ChannelHandlerContext context) {
      ChannelPromise sent = context.newPromise();
      context.executor().execute(() -> sent.tryFailure(new TimeoutException("too slow")));
      context.executor().execute(() -> answer(context, sent));
    }

    private void answer(ChannelHandlerContext context, ChannelPromise sent) {
      try {
        context.writeAndFlush(ByteBufUtil.writeAscii(context.alloc(), "42\n"), sent);
      } catch (IllegalArgumentException refused) {
        System.out.println(refused.getMessage());
      } finally {
        context.close();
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
                      channel.pipeline().addLast(new Reply());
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
