// source: netty#4087
// buggy: io.netty:netty-codec:4.0.30.Final
// fixed: io.netty:netty-codec:4.0.31.Final
// expect: leak
// guilty: io.netty.handler.codec.ByteToMessageCodec.channelInactive
// io.netty.handler.codec.ByteToMessageCodec.handlerRemoved
// java: --add-opens=java.base/java.nio=ALL-UNNAMED -Dio.netty.noKeySetOptimization=true
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.ByteToMessageCodec;
import java.net.InetAddress;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** A client hangs up after half a number, on a server with a two-way codec for numbers. */
public class NettyTwoWayCodecLeftWithHalf {
  public static void main(String[] args) throws Exception {
    EventLoopGroup loops = new NioEventLoopGroup(1);
    CompletableFuture<Channel> accepted = new CompletableFuture<>();
    try {
      Channel server =
          new ServerBootstrap()
              .group(loops)
              .channel(NioServerSocketChannel.class)
              .childOption(ChannelOption.ALLOCATOR, new PooledByteBufAllocator(true))
              .childHandler(
                  new ChannelInitializer<Channel>() {
                    @Override
                    protected void initChannel(Channel channel) {
                      channel.pipeline().addLast(new Numbers());
                      accepted.complete(channel);
                    }
                  })
              .bind(InetAddress.getLoopbackAddress(), 0)
              .sync()
              .channel();
      try (Socket client = new Socket()) {
        client.connect(server.localAddress());
        client.getOutputStream().write(new byte[Long.BYTES / 2]);
      }
      accepted.get().closeFuture().sync();
      server.close().sync();
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }

  static class Numbers extends ByteToMessageCodec<Long> {
    @Override
    protected void encode(ChannelHandlerContext ctx, Long number, ByteBuf out) {
      out.writeLong(number);
    }

    @Override
    protected void decode(ChannelHandlerContext ctx, ByteBuf in, List<Object> out) {
      if (in.readableBytes() >= Long.BYTES) {
        out.add(in.readLong());
      }
    }
  }
}
