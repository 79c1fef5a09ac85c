// source: netty HttpConversionUtil.toFullHttpRequest
// buggy: io.netty:netty-codec-http2:4.2.21.Final
// fixed: io.netty:netty-codec-http2:4.2.22.Final
// expect: leak
// guilty: io.netty.handler.codec.http2.HttpConversionUtil.toFullHttpRequest
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http2.DefaultHttp2Connection;
import io.netty.handler.codec.http2.Http2Connection;
import io.netty.handler.codec.http2.Http2FrameListener;
import io.netty.handler.codec.http2.HttpToHttp2ConnectionHandlerBuilder;
import io.netty.handler.codec.http2.InboundHttp2ToHttpAdapterBuilder;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.concurrent.TimeUnit;

/** A server that turns HTTP/2 streams into full requests gets one that names no path. */
public class NettyHttp2RequestWithoutPath {
  static final String PREFACE = "PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n";
  static final String SETTINGS = "000000040000000000";
  static final String GET_WITHOUT_PATH = "000002010500000001" + "8286";

  static class Sink extends SimpleChannelInboundHandler<Object> {
    @Override
    protected void channelRead0(ChannelHandlerContext context, Object message) {
      System.out.println(message.getClass().getSimpleName());
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      System.out.println(cause.getMessage());
      context.close();
    }
  }

  static class Setup extends ChannelInitializer<Channel> {
    @Override
    protected void initChannel(Channel channel) {
      Http2Connection connection = new DefaultHttp2Connection(true);
      Http2FrameListener adapter =
          new InboundHttp2ToHttpAdapterBuilder(connection).maxContentLength(1024).build();
      channel
          .pipeline()
          .addLast(
              new HttpToHttp2ConnectionHandlerBuilder()
                  .connection(connection)
                  .frameListener(adapter)
                  .build(),
              new Sink());
    }
  }

  public static void main(String[] args) throws Exception {
    EventLoopGroup loops = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
    try {
      Channel listener =
          new ServerBootstrap()
              .group(loops)
              .channel(NioServerSocketChannel.class)
              .childHandler(new Setup())
              .bind(InetAddress.getLoopbackAddress(), 0)
              .sync()
              .channel();
      try (Socket client = new Socket()) {
        client.connect(listener.localAddress());
        client.getOutputStream().write(PREFACE.getBytes(StandardCharsets.US_ASCII));
        client.getOutputStream().write(HexFormat.of().parseHex(SETTINGS + GET_WITHOUT_PATH));
        client.shutdownOutput();
        client.getInputStream().readAllBytes();
      }
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
