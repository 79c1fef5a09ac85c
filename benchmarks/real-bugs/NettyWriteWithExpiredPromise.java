// source: netty@e2f5012f3b
// buggy: io.netty:netty-transport:4.1.0.CR3
// fixed: io.netty:netty-transport:4.1.0.CR4
// expect: leak
// guilty: io.netty.channel.DefaultChannelHandlerInvoker.invokeWrite
// java: --add-opens=java.base/java.nio=ALL-UNNAMED -DnoKeySetOptimization=true
import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelPromise;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.TimeUnit;

/** Writes a message to a socket with a promise that a deadline has already failed. */
public class NettyWriteWithExpiredPromise {
  public static void main(String[] args) throws Exception {
    EventLoopGroup loops = new NioEventLoopGroup(1);
    try (ServerSocket peer = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Channel channel =
          new Bootstrap()
              .group(loops)
              .channel(NioSocketChannel.class)
              .handler(new ChannelInboundHandlerAdapter())
              .connect(peer.getLocalSocketAddress())
              .sync()
              .channel();
      ChannelPromise delivery = channel.newPromise();
      delivery.tryFailure(new IOException("deadline passed"));
      try {
        channel.write(PooledByteBufAllocator.DEFAULT.directBuffer().writeInt(8), delivery);
      } catch (IllegalArgumentException refused) {
        System.out.println("too late");
      }
      channel.close().sync();
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
