// source: dubbo#14071
// buggy: org.apache.dubbo:dubbo:3.2.12+com.google.protobuf:protobuf-java:3.25.5
// fixed: org.apache.dubbo:dubbo:3.2.13+com.google.protobuf:protobuf-java:3.25.5
// expect: leak
// guilty:
// org.apache.dubbo.rpc.protocol.tri.stream.TripleServerStream$ServerTransportObserver.doOnData
// java: -Ddubbo.network.interface.ignored=.*
import io.netty.bootstrap.*;
import io.netty.channel.*;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.*;
import io.netty.handler.codec.http2.*;
import java.util.List;
import java.util.concurrent.*;
import java.util.function.Consumer;
import org.apache.dubbo.rpc.model.FrameworkModel;
import org.apache.dubbo.rpc.protocol.tri.transport.*;

/** A Triple server gets a call, with its message, for a service that it does not have. */
public class DubboCallToUnknownService {
  public static void main(String[] args) throws Exception {
    EventLoopGroup loops = new NioEventLoopGroup(1);
    ExecutorService worker = Executors.newSingleThreadExecutor();
    ChannelHandler calls =
        onOpen(
            stream ->
                stream
                    .pipeline()
                    .addLast(
                        new TripleCommandOutBoundHandler(),
                        new TripleHttp2FrameServerHandler(
                            FrameworkModel.defaultModel(),
                            headers -> worker,
                            List.of(),
                            (Http2StreamChannel) stream,
                            new TripleWriteQueue())));
    try {
      Channel server =
          new ServerBootstrap()
              .group(loops)
              .channel(NioServerSocketChannel.class)
              .childHandler(http2(Http2FrameCodecBuilder.forServer(), calls))
              .bind("127.0.0.1", 0)
              .sync()
              .channel();
      Channel client =
          new Bootstrap()
              .group(loops)
              .channel(NioSocketChannel.class)
              .handler(http2(Http2FrameCodecBuilder.forClient(), onOpen(Channel::close)))
              .connect(server.localAddress())
              .sync()
              .channel();
      System.out.println(call(client));
    } finally {
      worker.shutdown();
      worker.awaitTermination(1, TimeUnit.MINUTES);
      loops.shutdownGracefully(0, 10, TimeUnit.SECONDS).sync();
    }
  }

  static CharSequence call(Channel client) throws Exception {
    CompletableFuture<CharSequence> answer = new CompletableFuture<>();
    ChannelHandler reader =
        new SimpleChannelInboundHandler<Http2HeadersFrame>() {
          @Override
          protected void channelRead0(ChannelHandlerContext context, Http2HeadersFrame frame) {
            answer.complete(frame.headers().get("grpc-message"));
          }
        };
    Channel stream = new Http2StreamChannelBootstrap(client).handler(reader).open().get();
    Http2Headers headers =
        new DefaultHttp2Headers().method("POST").scheme("http").path("/shop.Orders/Place");
    stream.write(new DefaultHttp2HeadersFrame(headers.set("content-type", "application/grpc")));
    stream.writeAndFlush(new DefaultHttp2DataFrame(stream.alloc().buffer().writeZero(5), true));
    return answer.get();
  }

  static ChannelHandler http2(Http2FrameCodecBuilder codec, ChannelHandler streams) {
    return onOpen(
        connection ->
            connection.pipeline().addLast(codec.build(), new Http2MultiplexHandler(streams)));
  }

  static ChannelHandler onOpen(Consumer<Channel> setUp) {
    return new ChannelInitializer<>() {
      @Override
      protected void initChannel(Channel channel) {
        setUp.accept(channel);
      }
    };
  }
}
