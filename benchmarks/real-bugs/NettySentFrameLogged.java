// source: netty#4327
// buggy: io.netty:netty-codec-http:4.0.32.Final
// fixed: io.netty:netty-codec-http:4.0.33.Final
// expect: use-after-release
// guilty: io.netty.handler.codec.http.websocketx.WebSocketFrame.toString
// io.netty.buffer.DefaultByteBufHolder.toString
// java: --add-opens=java.base/java.nio=ALL-UNNAMED -DnoKeySetOptimization=true
import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.codec.http.websocketx.BinaryWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocket13FrameEncoder;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.TimeUnit;

/** Sends a WebSocket frame over a socket, and logs the frame once the write has ended. */
public class NettySentFrameLogged {
  public static void main(String[] args) throws Exception {
    EventLoopGroup loops = new NioEventLoopGroup(1);
    try (ServerSocket peer = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Channel channel =
          new Bootstrap()
              .group(loops)
              .channel(NioSocketChannel.class)
              .handler(new WebSocket13FrameEncoder(true))
              .connect(peer.getLocalSocketAddress())
              .sync()
              .channel();
      BinaryWebSocketFrame frame =
          new BinaryWebSocketFrame(PooledByteBufAllocator.DEFAULT.directBuffer().writeLong(12));
      channel.writeAndFlush(frame).sync();
      System.out.println("sent " + frame);
      channel.close().sync();
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
