// source: netty PcapWriteHandler.write
// buggy: io.netty:netty-handler:4.2.7.Final
// fixed: io.netty:netty-handler:4.2.15.Final
// expect: leak
// guilty: io.netty.handler.pcap.PcapWriteHandler.write
// io.netty.handler.pcap.PcapWriteHandler.channelRead
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.pcap.PcapWriteHandler;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.TimeUnit;

/** A packet capture that cannot start fails the write without releasing the message. */
public class NettyCaptureCannotStart {
  static class FullDisk extends OutputStream {
    @Override
    public void write(int value) throws IOException {
      throw new IOException("no space left");
    }
  }

  public static void main(String[] args) throws Exception {
    EventLoopGroup loops = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
    try (ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Channel client =
          new Bootstrap()
              .group(loops)
              .channel(NioSocketChannel.class)
              .handler(new ChannelInboundHandlerAdapter())
              .connect(listener.getLocalSocketAddress())
              .sync()
              .channel();
      // The capture is switched on in a task of its own, after the channel has become active.
      client
          .eventLoop()
          .submit(() -> client.pipeline().addLast(PcapWriteHandler.builder().build(new FullDisk())))
          .sync();
      System.out.println(
          client.writeAndFlush(client.alloc().buffer().writeLong(7)).await().cause());
      client.close().await();
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
