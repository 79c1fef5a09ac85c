// source: netty@c9a0bf4859
// buggy: io.netty:netty-transport:4.0.27.Final
// fixed: io.netty:netty-transport:4.0.28.Final
// expect: leak
// guilty: io.netty.channel.DefaultChannelPipeline$TailContext.userEventTriggered
// java: --add-opens=java.base/java.nio=ALL-UNNAMED -Dio.netty.noKeySetOptimization=true
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.DefaultByteBufHolder;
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

/** A handler announces a session token as a user event, and no later handler takes it. */
public class NettyEventThatNobodyWants {
  static class TokenIssuer extends ChannelInboundHandlerAdapter {
    @Override
    public void channelActive(ChannelHandlerContext context) {
      ByteBuf token = context.alloc().directBuffer().writeLong(77);
      context.fireUserEventTriggered(new DefaultByteBufHolder(token));
      context.close();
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
              .childHandler(
                  new ChannelInitializer<Channel>() {
                    @Override
                    protected void initChannel(Channel channel) {
                      channel.pipeline().addLast(new TokenIssuer());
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
