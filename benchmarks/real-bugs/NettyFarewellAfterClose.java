// source: netty#1624
// buggy: io.netty:netty-transport:4.0.3.Final
// fixed: io.netty:netty-transport:4.0.4.Final
// expect: leak
// guilty: io.netty.channel.AbstractChannel$AbstractUnsafe.write
// java: --add-opens=java.base/java.nio=ALL-UNNAMED -DnoKeySetOptimization=true
import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.TimeUnit;

/** Writes a last message to a connection that has closed in the meantime. */
public class NettyFarewellAfterClose {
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
      peer.accept().close();
      channel.closeFuture().sync();
      ByteBuf farewell = PooledByteBufAllocator.DEFAULT.directBuffer().writeInt(0);
      System.out.println("sent: " + channel.write(farewell).await().isSuccess());
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
