// source: netty ChunkedWriteHandler.handlerRemoved
// buggy: io.netty:netty-handler:4.2.18.Final
// fixed: io.netty:netty-handler:4.2.19.Final
// expect: leak
// guilty: io.netty.handler.stream.ChunkedWriteHandler.handlerRemoved
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.stream.ChunkedStream;
import io.netty.handler.stream.ChunkedWriteHandler;
import java.io.ByteArrayInputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.TimeUnit;

/** A client writes a stream and a trailer, and removes its chunking handler before the flush. */
public class NettyChunkerRemovedBeforeFlush {
  public static void main(String[] args) throws Exception {
    EventLoopGroup loops = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
    try (ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Channel client =
          new Bootstrap()
              .group(loops)
              .channel(NioSocketChannel.class)
              .handler(new ChunkedWriteHandler())
              .connect(listener.getLocalSocketAddress())
              .sync()
              .channel();
      loops
          .submit(
              () -> {
                client.write(new ChunkedStream(new ByteArrayInputStream(new byte[16])));
                client.write(client.alloc().buffer().writeLong(7));
                client.pipeline().remove(ChunkedWriteHandler.class);
                client.flush();
              })
          .sync();
      client.close().sync();
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
