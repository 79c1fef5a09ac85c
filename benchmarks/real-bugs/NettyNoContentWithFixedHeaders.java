// source: netty HttpObjectEncoder.encodeFullHttpMessage
// buggy: io.netty:netty-codec-http:4.2.16.Final
// fixed: io.netty:netty-codec-http:4.2.17.Final
// expect: leak
// guilty: io.netty.handler.codec.http.HttpObjectEncoder.encodeFullHttpMessage
// io.netty.handler.codec.http.HttpObjectEncoder.encodeInitHttpMessage
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.EmptyHttpHeaders;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.handler.codec.http.ReadOnlyHttpHeaders;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.TimeUnit;

/** A server answers 204 with read-only headers that include a content length. */
public class NettyNoContentWithFixedHeaders {
  static final String DELETE = "DELETE /notes/7 HTTP/1.1\r\n\r\n";
  static final HttpHeaders HEADERS = new ReadOnlyHttpHeaders(true, "content-length", "0");

  static class Notes extends SimpleChannelInboundHandler<LastHttpContent> {
    @Override
    protected void channelRead0(ChannelHandlerContext context, LastHttpContent end) {
      FullHttpResponse reply =
          new DefaultFullHttpResponse(
              HttpVersion.HTTP_1_1,
              HttpResponseStatus.NO_CONTENT,
              Unpooled.EMPTY_BUFFER,
              HEADERS,
              EmptyHttpHeaders.INSTANCE);
      context
          .writeAndFlush(reply)
          .addListener(sent -> System.out.println(sent.cause()))
          .addListener(ChannelFutureListener.CLOSE);
    }
  }

  static class Setup extends ChannelInitializer<Channel> {
    @Override
    protected void initChannel(Channel channel) {
      channel.pipeline().addLast(new HttpServerCodec(), new Notes());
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
        client.getOutputStream().write(DELETE.getBytes(StandardCharsets.US_ASCII));
        client.getInputStream().readAllBytes();
      }
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
