// source: netty ChannelTrafficShapingHandler.handlerRemoved
// buggy: io.netty:netty-codec-http:4.2.15.Final
// fixed: io.netty:netty-codec-http:4.2.16.Final
// expect: leak
// guilty: io.netty.handler.traffic.ChannelTrafficShapingHandler.handlerRemoved
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.codec.http.DefaultFullHttpRequest;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequestEncoder;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.traffic.ChannelTrafficShapingHandler;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.TimeUnit;

/** A client with a bandwidth limit closes its connection while an upload waits for its turn. */
public class NettyThrottledRequestAbandoned {
  public static void main(String[] args) throws Exception {
    EventLoopGroup loops = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
    try (ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Channel client =
          new Bootstrap()
              .group(loops)
              .channel(NioSocketChannel.class)
              .handler(new HttpRequestEncoder())
              .connect(listener.getLocalSocketAddress())
              .sync()
              .channel();
      client.pipeline().addLast(new ChannelTrafficShapingHandler(10, 0, 1_000, 600_000));
      FullHttpRequest upload =
          new DefaultFullHttpRequest(
              HttpVersion.HTTP_1_1, HttpMethod.PUT, "/", client.alloc().buffer().writeZero(8192));
      client.writeAndFlush(upload);
      client.close().sync();
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
