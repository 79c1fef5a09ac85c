// source: netty#10304
// buggy: io.netty:netty-handler:4.1.50.Final
// fixed: io.netty:netty-handler:4.1.51.Final
// expect: leak
// guilty: io.netty.handler.flow.FlowControlHandler.handlerRemoved
// java: --add-opens=java.base/java.nio=ALL-UNNAMED -Dio.netty.noKeySetOptimization=true
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.LineBasedFrameDecoder;
import io.netty.handler.flow.FlowControlHandler;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** A server reads one line on demand, then drops its flow control while another line waits. */
public class NettyFlowControlDroppedEarly {
  public static void main(String[] args) throws Exception {
    EventLoopGroup loops = new NioEventLoopGroup(1);
    CompletableFuture<Channel> greeted = new CompletableFuture<>();
    try {
      Channel server =
          new ServerBootstrap()
              .group(loops)
              .channel(NioServerSocketChannel.class)
              .childOption(ChannelOption.AUTO_READ, false)
              .childHandler(
                  new ChannelInitializer<Channel>() {
                    @Override
                    protected void initChannel(Channel channel) {
                      channel.pipeline().addLast(new LineBasedFrameDecoder(80));
                      channel.pipeline().addLast(new FlowControlHandler(), new Lines(greeted));
                    }
                  })
              .bind(InetAddress.getLoopbackAddress(), 0)
              .sync()
              .channel();
      try (Socket client = new Socket()) {
        client.connect(server.localAddress());
        client.getOutputStream().write("hello\nlist\n".getBytes(StandardCharsets.US_ASCII));
        Channel session = greeted.get();
        loops.submit(() -> session.pipeline().remove(FlowControlHandler.class)).sync();
        session.close().sync();
      }
      server.close().sync();
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }

  static class Lines extends SimpleChannelInboundHandler<ByteBuf> {
    final CompletableFuture<Channel> greeted;

    Lines(CompletableFuture<Channel> greeted) {
      this.greeted = greeted;
    }

    @Override
    public void channelActive(ChannelHandlerContext ctx) {
      ctx.read();
    }

    @Override
    protected void channelRead0(ChannelHandlerContext ctx, ByteBuf line) {
      System.out.println(line.toString(StandardCharsets.US_ASCII));
      greeted.complete(ctx.channel());
    }
  }
}
