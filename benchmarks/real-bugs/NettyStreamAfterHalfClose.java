// source: netty#1743
// buggy: io.netty:netty-handler:4.0.7.Final
// fixed: io.netty:netty-handler:4.0.23.Final
// expect: use-after-release
// guilty: io.netty.handler.stream.ChunkedWriteHandler.write
// io.netty.handler.stream.ChunkedWriteHandler.discard
// io.netty.handler.stream.ChunkedWriteHandler.doFlush
// java: --add-opens=java.base/java.nio=ALL-UNNAMED -DnoKeySetOptimization=true
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.stream.ChunkedStream;
import io.netty.handler.stream.ChunkedWriteHandler;
import java.io.ByteArrayInputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.TimeUnit;

/** Streams a download in chunks to a socket whose sending side has been shut down. */
public class NettyStreamAfterHalfClose {
  public static void main(String[] args) throws Exception {
    EventLoopGroup loops = new NioEventLoopGroup(1);
    try (ServerSocket peer = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      SocketChannel channel =
          (SocketChannel)
              new Bootstrap()
                  .group(loops)
                  .channel(NioSocketChannel.class)
                  .handler(new ChunkedWriteHandler())
                  .connect(peer.getLocalSocketAddress())
                  .sync()
                  .channel();
      channel.shutdownOutput().sync();
      ChunkedStream download = new ChunkedStream(new ByteArrayInputStream(new byte[4096]), 512);
      System.out.println("sent: " + channel.writeAndFlush(download).await().isSuccess());
      channel.close().await();
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
