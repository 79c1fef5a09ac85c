// source: netty#11093
// buggy: io.netty:netty-codec-http:4.1.60.Final
// fixed: io.netty:netty-codec-http:4.1.61.Final
// expect: retain-after-release
// guilty: io.netty.handler.codec.http.HttpContentEncoder.encode
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.DefaultHttpContent;
import io.netty.handler.codec.http.DefaultHttpHeaders;
import io.netty.handler.codec.http.HttpContentCompressor;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.LastHttpContent;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.TimeUnit;

/** A compressing server sends the headers and the first bytes of a reply as one message. */
public class NettyGzipReplyOpensWithBody {
  static class Opening extends DefaultHttpContent implements HttpResponse {
    private final HttpHeaders headers = new DefaultHttpHeaders();
    private HttpResponseStatus status = HttpResponseStatus.OK;
    private HttpVersion version = HttpVersion.HTTP_1_1;

    Opening(ByteBuf firstBytes) {
      super(firstBytes);
    }

    @Override
    public HttpHeaders headers() {
      return headers;
    }

    @Override
    public HttpResponseStatus status() {
      return status;
    }

    @Deprecated
    @Override
    public HttpResponseStatus getStatus() {
      return status;
    }

    @Override
    public HttpResponse setStatus(HttpResponseStatus status) {
      this.status = status;
      return this;
    }

    @Override
    public HttpVersion protocolVersion() {
      return version;
    }

    @Deprecated
    @Override
    public HttpVersion getProtocolVersion() {
      return version;
    }

    @Override
    public HttpResponse setProtocolVersion(HttpVersion version) {
      this.version = version;
      return this;
    }
  }

  static class Greeter extends SimpleChannelInboundHandler<HttpRequest> {
    @Override
    protected void channelRead0(ChannelHandlerContext context, HttpRequest request) {
      ByteBuf greeting = context.alloc().buffer();
      greeting.writeCharSequence("good morning", StandardCharsets.US_ASCII);
      context.write(new Opening(greeting));
      context
          .writeAndFlush(LastHttpContent.EMPTY_LAST_CONTENT)
          .addListener(ChannelFutureListener.CLOSE);
    }
  }

  public static void main(String[] args) throws Exception {
    EventLoopGroup loops = new NioEventLoopGroup(1);
    try (Socket client = new Socket()) {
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
                          .addLast(
                              new HttpServerCodec(), new HttpContentCompressor(), new Greeter());
                    }
                  })
              .bind(InetAddress.getLoopbackAddress(), 0)
              .sync()
              .channel();
      client.connect(server.localAddress());
      String request = "GET / HTTP/1.1\r\nAccept-Encoding: gzip\r\n\r\n";
      client.getOutputStream().write(request.getBytes(StandardCharsets.US_ASCII));
      System.out.println(client.getInputStream().readAllBytes().length + " bytes");
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
