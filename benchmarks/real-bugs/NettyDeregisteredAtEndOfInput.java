// source: netty#3368
// buggy: io.netty:netty-transport:4.0.25.Final
// fixed: io.netty:netty-transport:4.0.26.Final
// expect: over-release
// guilty: io.netty.channel.nio.AbstractNioByteChannel$NioByteUnsafe.read
// java: --add-opens=java.base/java.nio=ALL-UNNAMED -Dio.netty.noKeySetOptimization=true
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.concurrent.TimeUnit;

/** A server with half-closure parks a connection after its first read, which finds no data. */
public class NettyDeregisteredAtEndOfInput {
  static class Parking extends ChannelInboundHandlerAdapter {
    private boolean parked;

    @Override
    public void channelReadComplete(ChannelHandlerContext context) {
      if (!parked) {
        parked = true;
        context.deregister();
        context.executor().execute(context::close);
      }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      System.out.println(cause);
    }
  }

  public static void main(String[] args) throws Exception {
    EventLoopGroup loops = new NioEventLoopGroup(1);
    try {
      Channel server =
          new ServerBootstrap()
              .group(loops)
              .channel(NioServerSocketChannel.class)
              .childOption(ChannelOption.ALLOCATOR, PooledByteBufAllocator.DEFAULT)
              .childOption(ChannelOption.ALLOW_HALF_CLOSURE, true)
              .childHandler(
                  new ChannelInitializer<Channel>() {
                    @Override
                    protected void initChannel(Channel channel) {
                      channel.pipeline().addLast(new Parking());
                    }
                  })
              .bind(InetAddress.getLoopbackAddress(), 0)
              .sync()
              .channel();
      InetSocketAddress address = (InetSocketAddress) server.localAddress();
      try (Socket client = new Socket(address.getAddress(), address.getPort())) {
        client.shutdownOutput();
        System.out.println(client.getInputStream().readAllBytes().length + " bytes");
      }
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
