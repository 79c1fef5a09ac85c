// source: netty@fd22af8377
// buggy: io.netty:netty-codec-http2:4.1.0.Beta5
// fixed: io.netty:netty-codec-http2:4.1.0.Beta6
// expect: retain-after-release
// guilty: io.netty.handler.codec.http2.Http2ConnectionHandler.goAway
// java: --add-opens=java.base/java.nio=ALL-UNNAMED -Dio.netty.noKeySetOptimization=true
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http2.Http2ConnectionHandler;
import io.netty.handler.codec.http2.Http2Error;
import io.netty.handler.codec.http2.Http2FrameAdapter;
import io.netty.handler.codec.http2.Http2Settings;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.concurrent.TimeUnit;

/** The handler retains the text of a GOAWAY frame after the write that consumes it. */
public class NettyGoAwayRetainedTooLate {
  static final String PREFACE = "PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n";
  static final String SETTINGS = "000000040000000000";

  static class Draining extends Http2FrameAdapter {
    @Override
    public void onSettingsRead(ChannelHandlerContext context, Http2Settings settings) {
      ByteBuf reason = context.alloc().heapBuffer();
      ByteBufUtil.writeAscii(reason, "down for maintenance");
      try {
        context
            .pipeline()
            .get(Http2ConnectionHandler.class)
            .goAway(context, 0, Http2Error.NO_ERROR.code(), reason, context.newPromise());
      } finally {
        context.writeAndFlush(Unpooled.EMPTY_BUFFER).addListener(sent -> context.close());
      }
    }
  }

  public static void main(String[] args) throws Exception {
    EventLoopGroup loops = new NioEventLoopGroup(1);
    try {
      Channel server =
          new ServerBootstrap()
              .group(loops)
              .channel(NioServerSocketChannel.class)
              .childOption(ChannelOption.ALLOCATOR, PooledByteBufAllocator.DEFAULT)
              .childHandler(
                  new ChannelInitializer<Channel>() {
                    @Override
                    protected void initChannel(Channel channel) {
                      channel.pipeline().addLast(new Http2ConnectionHandler(true, new Draining()));
                    }
                  })
              .bind(InetAddress.getLoopbackAddress(), 0)
              .sync()
              .channel();
      InetSocketAddress address = (InetSocketAddress) server.localAddress();
      try (Socket client = new Socket(address.getAddress(), address.getPort())) {
        client.getOutputStream().write(PREFACE.getBytes(StandardCharsets.US_ASCII));
        client.getOutputStream().write(HexFormat.of().parseHex(SETTINGS));
        System.out.println(client.getInputStream().readAllBytes().length + " bytes");
      }
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
