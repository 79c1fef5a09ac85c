// source: netty#9517
// buggy: io.netty:netty-codec-http:4.1.39.Final
// fixed: io.netty:netty-codec-http:4.1.40.Final
// expect: leak
// guilty: io.netty.handler.codec.http.multipart.HttpPostStandardRequestDecoder.<init>
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.multipart.HttpPostRequestDecoder;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.TimeUnit;

/** The form decoder's constructor copies the body and throws, so nobody can destroy the decoder. */
public class NettyMalformedFormLeak {
  static class Forms extends SimpleChannelInboundHandler<FullHttpRequest> {
    @Override
    protected void channelRead0(ChannelHandlerContext context, FullHttpRequest request) {
      HttpResponseStatus status = HttpResponseStatus.NO_CONTENT;
      try {
        new HttpPostRequestDecoder(request).destroy();
      } catch (DecoderException malformed) {
        status = HttpResponseStatus.BAD_REQUEST;
      }
      context.writeAndFlush(new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, status));
    }
  }

  static final String BAD_ESCAPE = "POST / HTTP/1.1\r\nContent-Length: 10\r\n\r\n100%zz=yes";

  public static void main(String[] args) throws Exception {
    EventLoopGroup loops = new NioEventLoopGroup(1);
    ServerBootstrap server =
        new ServerBootstrap().group(loops).channel(NioServerSocketChannel.class);
    server.childHandler(
        new ChannelInitializer<Channel>() {
          @Override
          protected void initChannel(Channel channel) {
            channel
                .pipeline()
                .addLast(new HttpServerCodec(), new HttpObjectAggregator(1024), new Forms());
          }
        });
    try (Socket peer = new Socket()) {
      peer.connect(
          server.bind(InetAddress.getLoopbackAddress(), 0).sync().channel().localAddress());
      peer.getOutputStream().write(BAD_ESCAPE.getBytes(StandardCharsets.US_ASCII));
      peer.shutdownOutput();
      peer.getInputStream().readAllBytes();
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
