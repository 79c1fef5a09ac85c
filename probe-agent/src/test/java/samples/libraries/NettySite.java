package samples.libraries;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.DefaultFileRegion;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.DefaultHttpResponse;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpChunkedInput;
import io.netty.handler.codec.http.HttpContentCompressor;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.HttpServerUpgradeHandler;
import io.netty.handler.codec.http.HttpServerUpgradeHandler.UpgradeCodecFactory;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.handler.codec.http.multipart.DefaultHttpDataFactory;
import io.netty.handler.codec.http.multipart.HttpData;
import io.netty.handler.codec.http.multipart.HttpPostRequestDecoder;
import io.netty.handler.codec.http.multipart.InterfaceHttpData;
import io.netty.handler.codec.http.websocketx.WebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketFrameAggregator;
import io.netty.handler.codec.http.websocketx.WebSocketServerProtocolHandler;
import io.netty.handler.codec.http2.Http2FrameCodecBuilder;
import io.netty.handler.codec.http2.Http2MultiplexHandler;
import io.netty.handler.codec.http2.Http2ServerUpgradeCodec;
import io.netty.handler.codec.http2.Http2StreamFrameToHttpObjectCodec;
import io.netty.handler.ssl.SslHandler;
import io.netty.handler.stream.ChunkedNioFile;
import io.netty.handler.stream.ChunkedWriteHandler;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/** The server's side of {@link NettyTraffic}. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write shows at the client.
final class NettySite extends SimpleChannelInboundHandler<Object> {
  static final Path FILE = Path.of("download");

  static ChannelHandler initializer(Consumer<ChannelPipeline> setUp) {
    return new ChannelInitializer<Channel>() {
      @Override
      protected void initChannel(Channel channel) {
        setUp.accept(channel.pipeline());
      }
    };
  }

  static void http1(ChannelPipeline pipeline) {
    pipeline.addLast(
        new HttpServerCodec(),
        new HttpContentCompressor(),
        new HttpObjectAggregator(1 << 20),
        new WebSocketServerProtocolHandler("/socket"),
        new WebSocketFrameAggregator(1 << 20),
        new ChunkedWriteHandler(),
        new NettySite());
  }

  static void http2WithoutUpgrade(ChannelPipeline pipeline) {
    pipeline.addLast(Http2FrameCodecBuilder.forServer().build(), streams());
  }

  private static ChannelHandler streams() {
    return new Http2MultiplexHandler(
        initializer(
            stream ->
                stream.addLast(
                    new Http2StreamFrameToHttpObjectCodec(true),
                    new HttpObjectAggregator(1 << 20),
                    new NettySite())));
  }

  static void http2(ChannelPipeline pipeline) {
    UpgradeCodecFactory upgrades =
        protocol ->
            new Http2ServerUpgradeCodec(Http2FrameCodecBuilder.forServer().build(), streams());
    HttpServerCodec codec = new HttpServerCodec();
    pipeline.addLast(codec, new HttpServerUpgradeHandler(codec, upgrades, 1 << 20));
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, Object message) throws IOException {
    if (message instanceof WebSocketFrame frame) {
      context.writeAndFlush(frame.retain());
    } else if (message instanceof FullHttpRequest request) {
      switch (request.uri()) {
        case "/file" -> sendFile(context);
        case "/upload" -> answer(context, Unpooled.copiedBuffer(describe(request), UTF_8));
        default -> answer(context, request.content().retainedSlice());
      }
    }
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable hangUp) {
    context.close();
  }

  private static void answer(ChannelHandlerContext context, ByteBuf body) {
    var response = new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, HttpResponseStatus.OK, body);
    HttpUtil.setContentLength(response, body.readableBytes());
    context.writeAndFlush(response);
  }

  private static void sendFile(ChannelHandlerContext context) throws IOException {
    var response = new DefaultHttpResponse(HttpVersion.HTTP_1_1, HttpResponseStatus.OK);
    HttpUtil.setContentLength(response, Files.size(FILE));
    context.write(response);
    if (context.pipeline().get(SslHandler.class) == null) {
      context.write(new DefaultFileRegion(FILE.toFile(), 0, Files.size(FILE)));
      context.writeAndFlush(LastHttpContent.EMPTY_LAST_CONTENT);
    } else {
      context.writeAndFlush(new HttpChunkedInput(new ChunkedNioFile(FILE.toFile())));
    }
  }

  private static String describe(FullHttpRequest request) throws IOException {
    var decoder = new HttpPostRequestDecoder(new DefaultHttpDataFactory(1_000), request);
    try {
      StringBuilder parts = new StringBuilder();
      for (InterfaceHttpData part : decoder.getBodyHttpDatas()) {
        parts.append(part.getName()).append(((HttpData) part).get().length);
      }
      return parts.toString();
    } finally {
      decoder.destroy();
    }
  }
}
