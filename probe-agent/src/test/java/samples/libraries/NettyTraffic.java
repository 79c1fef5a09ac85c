package samples.libraries;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.codec.http.DefaultFullHttpRequest;
import io.netty.handler.codec.http.DefaultHttpRequest;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpClientCodec;
import io.netty.handler.codec.http.HttpContentDecompressor;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.multipart.DefaultHttpDataFactory;
import io.netty.handler.codec.http.multipart.HttpPostRequestEncoder;
import io.netty.handler.ssl.ApplicationProtocolConfig;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.util.InsecureTrustManagerFactory;
import io.netty.handler.stream.ChunkedWriteHandler;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import javax.net.ssl.KeyManagerFactory;

/** A Netty server for HTTP/1.1, HTTP/2 and WebSocket, with TLS, uploads, files and hang-ups. */
// 4.1 has no other event loop, and a failed write shows as a missing answer.
@SuppressWarnings({"deprecation", "FutureReturnValueIgnored"})
public final class NettyTraffic {
  private NettyTraffic() {}

  public static void main(String[] args) throws Exception {
    Busy.printJar(ByteBuf.class);
    Files.write(NettySite.FILE, Busy.bytes(200_000));
    KeyManagerFactory keys = Tls.keys();
    SslContext serving = SslContextBuilder.forServer(keys).build();
    var onlyHttp2 =
        new ApplicationProtocolConfig(
            ApplicationProtocolConfig.Protocol.ALPN,
            ApplicationProtocolConfig.SelectorFailureBehavior.NO_ADVERTISE,
            ApplicationProtocolConfig.SelectedListenerFailureBehavior.ACCEPT,
            "h2");
    SslContext servingHttp2 =
        SslContextBuilder.forServer(keys).applicationProtocolConfig(onlyHttp2).build();
    SslContext calling =
        SslContextBuilder.forClient().trustManager(InsecureTrustManagerFactory.INSTANCE).build();
    EventLoopGroup loops = new NioEventLoopGroup(3);
    int plain = listen(loops, NettySite::http1);
    int upgrading = listen(loops, NettySite::http2);
    int secure =
        listen(
            loops,
            pipeline -> NettySite.http1(pipeline.addLast(serving.newHandler(alloc(pipeline)))));
    int secureHttp2 =
        listen(
            loops,
            pipeline ->
                NettySite.http2WithoutUpgrade(
                    pipeline.addLast(servingHttp2.newHandler(alloc(pipeline)))));
    System.out.println(
        Busy.onThreads(
            worker -> {
              Clients.hangUp(plain, "/echo");
              Clients.hangUp(upgrading, "/echo");
              Clients.hangUp(secure, "/echo");
              return call(loops, plain, null)
                  + call(loops, secure, calling)
                  + Clients.postOverHttp2("http://127.0.0.1:" + upgrading + "/echo")
                  + Clients.postOverHttp2("https://127.0.0.1:" + secureHttp2 + "/echo")
                  + Clients.chat("ws://127.0.0.1:" + plain + "/socket");
            }));
    loops.shutdownGracefully(0, 1, TimeUnit.MINUTES).sync();
  }

  private static ByteBufAllocator alloc(ChannelPipeline pipeline) {
    return pipeline.channel().alloc();
  }

  private static int listen(EventLoopGroup loops, Consumer<ChannelPipeline> setUp)
      throws InterruptedException {
    ServerBootstrap server = new ServerBootstrap().group(loops);
    server.channel(NioServerSocketChannel.class).childHandler(NettySite.initializer(setUp));
    Channel channel = server.bind(InetAddress.getLoopbackAddress(), 0).sync().channel();
    return ((InetSocketAddress) channel.localAddress()).getPort();
  }

  private static long call(EventLoopGroup loops, int port, SslContext tls) throws Exception {
    BlockingQueue<FullHttpResponse> answers = new LinkedBlockingQueue<>();
    Bootstrap client = new Bootstrap().group(loops).channel(NioSocketChannel.class);
    client.handler(NettySite.initializer(pipeline -> setUpClient(pipeline, tls, answers)));
    Channel channel = client.connect(InetAddress.getLoopbackAddress(), port).sync().channel();
    long total = 0;
    for (int i = 0; i < 9; i++) {
      switch (i % 3) {
        case 0 -> channel.writeAndFlush(request("/file", Unpooled.EMPTY_BUFFER));
        case 1 -> {
          ByteBuf body = channel.alloc().buffer().writeBytes(Busy.bytes(i * 9_000));
          FullHttpRequest request = request("/echo", body);
          request.headers().set("Accept-Encoding", "gzip");
          channel.writeAndFlush(request);
        }
        default -> upload(channel);
      }
      FullHttpResponse answer = answers.take();
      total += answer.content().toString(UTF_8).hashCode();
      answer.release();
    }
    channel.close().sync();
    return total;
  }

  private static void setUpClient(
      ChannelPipeline pipeline, SslContext tls, BlockingQueue<FullHttpResponse> answers) {
    if (tls != null) {
      pipeline.addLast(tls.newHandler(alloc(pipeline)));
    }
    pipeline.addLast(
        new HttpClientCodec(),
        new HttpContentDecompressor(),
        new HttpObjectAggregator(1 << 20),
        new ChunkedWriteHandler(),
        new SimpleChannelInboundHandler<FullHttpResponse>() {
          @Override
          protected void channelRead0(ChannelHandlerContext context, FullHttpResponse answer) {
            answers.add(answer.retain());
          }
        });
  }

  private static FullHttpRequest request(String path, ByteBuf body) {
    var request = new DefaultFullHttpRequest(HttpVersion.HTTP_1_1, HttpMethod.POST, path, body);
    HttpUtil.setContentLength(request, body.readableBytes());
    return request;
  }

  private static void upload(Channel channel) throws Exception {
    var request = new DefaultHttpRequest(HttpVersion.HTTP_1_1, HttpMethod.POST, "/upload");
    var encoder = new HttpPostRequestEncoder(new DefaultHttpDataFactory(1_000), request, true);
    encoder.addBodyAttribute("title", "a report");
    encoder.addBodyAttribute("text", new String(Busy.bytes(5_000), UTF_8));
    encoder.addBodyFileUpload(
        "file",
        Files.write(Files.createTempFile(Path.of("."), "up", ""), Busy.bytes(40_000)).toFile(),
        "text/plain",
        false);
    channel.write(encoder.finalizeRequest());
    channel.writeAndFlush(encoder).sync();
    encoder.cleanFiles();
  }
}
