// source: netty ChunkedWriteHandler.doFlush
// buggy: io.netty:netty-handler:4.2.18.Final
// fixed: io.netty:netty-handler:4.2.19.Final
// expect: leak
// guilty: io.netty.handler.stream.ChunkedWriteHandler.doFlush
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelFutureListener;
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

/** A client queues a buffer behind a stream of chunks, and cancels that write before it flushes. */
public class NettyCancelBeforeChunkedFlush {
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
      client
          .eventLoop()
          .submit(
              () -> {
                client.write(new ChunkedStream(new ByteArrayInputStream(new byte[100])));
                ChannelFuture outdated = client.write(client.alloc().buffer().writeInt(1));
                System.out.println("cancelled: " + outdated.cancel(false));
                client
                    .writeAndFlush(client.alloc().buffer().writeInt(2))
                    .addListener(ChannelFutureListener.CLOSE);
              })
          .sync();
      client.closeFuture().sync();
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
