// source: netty#11358
// buggy: io.netty:netty-codec-http:4.1.65.Final
// fixed: io.netty:netty-codec-http:4.1.66.Final
// expect: retain-after-release
// guilty: io.netty.handler.codec.http.HttpContentEncoder.encode
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.DefaultHttpContent;
import io.netty.handler.codec.http.DefaultHttpResponse;
import io.netty.handler.codec.http.HttpContentCompressor;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.LastHttpContent;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.TimeUnit;

/** With nothing to compress, the compressor passes on a response with content and releases it. */
public class NettyUncompressedResponseNotRetained {
  /** The head of a response together with its first chunk. */
  static class Opening extends DefaultHttpContent implements HttpResponse {
    private final HttpResponse head =
        new DefaultHttpResponse(HttpVersion.HTTP_1_1, HttpResponseStatus.OK);

    Opening(ByteBuf firstChunk) {
      super(firstChunk);
      HttpUtil.setTransferEncodingChunked(head, true);
    }

    @Override
    public HttpHeaders headers() {
      return head.headers();
    }

    @Override
    public HttpResponseStatus status() {
      return head.status();
    }

    @Override
    public HttpResponseStatus getStatus() {
      return status();
    }

    @Override
    public HttpVersion protocolVersion() {
      return head.protocolVersion();
    }

    @Override
    public HttpVersion getProtocolVersion() {
      return protocolVersion();
    }

    @Override
    public HttpResponse setStatus(HttpResponseStatus status) {
      head.setStatus(status);
      return this;
    }

    @Override
    public HttpResponse setProtocolVersion(HttpVersion version) {
      head.setProtocolVersion(version);
      return this;
    }
  }

  static class Pages extends SimpleChannelInboundHandler<HttpRequest> {
    @Override
    protected void channelRead0(ChannelHandlerContext context, HttpRequest request) {
      context
          .write(new Opening(ByteBufUtil.writeAscii(context.alloc(), "first words")))
          .addListener(written -> System.out.println(written));
      context.writeAndFlush(LastHttpContent.EMPTY_LAST_CONTENT);
    }
  }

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
                .addLast(new HttpServerCodec(), new HttpContentCompressor(), new Pages());
          }
        });
    try (Socket peer = new Socket()) {
      peer.connect(
          server.bind(InetAddress.getLoopbackAddress(), 0).sync().channel().localAddress());
      peer.getOutputStream().write("GET / HTTP/1.1\r\n\r\n".getBytes(StandardCharsets.US_ASCII));
      peer.shutdownOutput();
      peer.getInputStream().readAllBytes();
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
