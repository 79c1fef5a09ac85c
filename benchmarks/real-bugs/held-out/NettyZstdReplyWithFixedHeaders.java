// source: netty HttpContentEncoder.encode
// buggy: io.netty:netty-codec-http:4.2.17.Final+com.github.luben:zstd-jni:1.5.7-6
// fixed: io.netty:netty-codec-http:4.2.18.Final+com.github.luben:zstd-jni:1.5.7-6
// expect: leak
// guilty: io.netty.handler.codec.http.HttpContentEncoder.encode
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.DefaultHttpHeaders;
import io.netty.handler.codec.http.EmptyHttpHeaders;
import io.netty.handler.codec.http.HttpContentCompressor;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.ReadOnlyHttpHeaders;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.TimeUnit;

/** A compressing server answers with read-only headers, and then serves a second request. */
public class NettyZstdReplyWithFixedHeaders {
  public static void main(String[] args) throws Exception {
    InetAddress loopback = InetAddress.getLoopbackAddress();
    EventLoopGroup loops = new NioEventLoopGroup(1);
    try {
      Channel server =
          new ServerBootstrap()
              .group(loops)
              .channel(NioServerSocketChannel.class)
              .childHandler(
                  new ChannelInitializer<Channel>() {
                    @Override
                    protected void initChannel(Channel channel) {
                      channel
                          .pipeline()
                          .addLast(new HttpServerCodec(), new HttpContentCompressor(), new Pages());
                    }
                  })
              .bind(loopback, 0)
              .sync()
              .channel();
      int port = ((InetSocketAddress) server.localAddress()).getPort();
      try (Socket client = new Socket(loopback, port)) {
        String request = "GET %s HTTP/1.1\r\nHost: localhost\r\nAccept-Encoding: zstd\r\n\r\n";
        String both = request.formatted("/about") + request.formatted("/news");
        client.getOutputStream().write(both.getBytes(StandardCharsets.US_ASCII));
        System.out.println(client.getInputStream().readAllBytes().length + " bytes received");
      }
      server.close().sync();
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }

  static class Pages extends SimpleChannelInboundHandler<HttpRequest> {
    @Override
    protected void channelRead0(ChannelHandlerContext context, HttpRequest request) {
      boolean fixed = request.uri().equals("/about");
      HttpHeaders headers =
          fixed
              ? new ReadOnlyHttpHeaders(true, "content-type", "text/plain")
              : new DefaultHttpHeaders();
      ByteBuf text = ByteBufUtil.writeAscii(context.alloc(), "a page of text");
      ChannelFuture written =
          context.writeAndFlush(
              new DefaultFullHttpResponse(
                  HttpVersion.HTTP_1_1,
                  HttpResponseStatus.OK,
                  text,
                  headers,
                  EmptyHttpHeaders.INSTANCE));
      written.addListener(done -> System.out.println(request.uri() + ": " + done.cause()));
      if (!fixed) {
        written.addListener(ChannelFutureListener.CLOSE);
      }
    }
  }
}
