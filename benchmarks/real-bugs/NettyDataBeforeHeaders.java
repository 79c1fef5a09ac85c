// source: netty@52aecabe43
// buggy: io.netty:netty-codec-http2:4.1.8.Final
// fixed: io.netty:netty-codec-http2:4.1.9.Final
// expect: leak
// guilty: io.netty.handler.codec.http2.Http2MultiplexCodec$Http2StreamChannel.doWrite
// java: --add-opens=java.base/java.nio=ALL-UNNAMED -DnoKeySetOptimization=true
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.codec.http2.DefaultHttp2DataFrame;
import io.netty.handler.codec.http2.Http2Codec;
import io.netty.handler.codec.http2.Http2StreamChannelBootstrap;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.TimeUnit;

/** Opens an HTTP/2 stream channel and offers it a DATA frame, which it refuses as a first frame. */
public class NettyDataBeforeHeaders {
  @ChannelHandler.Sharable
  static class Quiet extends ChannelInboundHandlerAdapter {}

  public static void main(String[] args) throws Exception {
    EventLoopGroup loops = new NioEventLoopGroup(1);
    try (ServerSocket peer = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Http2StreamChannelBootstrap streams = new Http2StreamChannelBootstrap().handler(new Quiet());
      Channel connection =
          new Bootstrap()
              .group(loops)
              .channel(NioSocketChannel.class)
              .handler(new Http2Codec(false, new Quiet()))
              .connect(peer.getLocalSocketAddress())
              .sync()
              .channel();
      Channel stream = streams.parentChannel(connection).connect().sync().channel();
      stream.writeAndFlush(new DefaultHttp2DataFrame(stream.alloc().buffer().writeInt(1))).await();
      connection.close().await();
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
