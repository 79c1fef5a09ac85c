// source: netty#2644
// buggy: io.netty:netty-transport:4.0.21.Final
// fixed: io.netty:netty-transport:4.0.23.Final
// expect: leak
// guilty: io.netty.channel.socket.nio.NioDatagramChannel.doWriteMessage
// java: --add-opens=java.base/java.nio=ALL-UNNAMED -DnoKeySetOptimization=true
import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.DatagramPacket;
import io.netty.channel.socket.nio.NioDatagramChannel;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.TimeUnit;

/** Sends a heap buffer that is too long for one datagram to a socket on loopback. */
public class NettyDatagramTooLong {
  public static void main(String[] args) throws Exception {
    InetAddress loopback = InetAddress.getLoopbackAddress();
    EventLoopGroup loops = new NioEventLoopGroup(1);
    try (DatagramSocket collector = new DatagramSocket(0, loopback)) {
      Channel sender =
          new Bootstrap()
              .group(loops)
              .channel(NioDatagramChannel.class)
              .option(ChannelOption.ALLOCATOR, PooledByteBufAllocator.DEFAULT)
              .handler(new ChannelInboundHandlerAdapter())
              .bind(loopback, 0)
              .sync()
              .channel();
      DatagramPacket report =
          new DatagramPacket(
              Unpooled.buffer().writeZero(70_000),
              new InetSocketAddress(loopback, collector.getLocalPort()));
      System.out.println("sent: " + sender.writeAndFlush(report).await().isSuccess());
      sender.close().sync();
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
