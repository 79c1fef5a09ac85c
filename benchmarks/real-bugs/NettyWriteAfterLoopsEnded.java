// source: netty@7dddbbb2bd
// buggy: io.netty:netty-transport:4.0.11.Final
// fixed: io.netty:netty-transport:4.0.12.Final
// expect: leak
// guilty: io.netty.channel.DefaultChannelHandlerContext.safeExecute
// io.netty.channel.DefaultChannelHandlerContext.write
// java: --add-opens=java.base/java.nio=ALL-UNNAMED -Dio.netty.noKeySetOptimization=true
import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.TimeUnit;

/** A producer writes one more message to a channel whose event loop has shut down. */
public class NettyWriteAfterLoopsEnded {
  public static void main(String[] args) throws Exception {
    EventLoopGroup loops = new NioEventLoopGroup(1);
    try {
      try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
        Channel client =
            new Bootstrap()
                .group(loops)
                .channel(NioSocketChannel.class)
                .option(ChannelOption.ALLOCATOR, PooledByteBufAllocator.DEFAULT)
                .handler(
                    new ChannelInitializer<Channel>() {
                      @Override
                      protected void initChannel(Channel channel) {
                        channel.pipeline().addLast(new ChannelInboundHandlerAdapter());
                      }
                    })
                .connect(server.getLocalSocketAddress())
                .sync()
                .channel();
        loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
        ChannelFuture write = client.write(client.alloc().directBuffer().writeLong(1));
        System.out.println(write.cause());
      }
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
