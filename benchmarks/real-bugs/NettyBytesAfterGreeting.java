// source: netty#4635
// buggy: io.netty:netty-codec:4.1.0.Beta8
// fixed: io.netty:netty-codec:4.1.0.CR1
// expect: use-after-release
// guilty: io.netty.handler.codec.ByteToMessageDecoder.callDecode
// java: --add-opens=java.base/java.nio=ALL-UNNAMED -Dio.netty.noKeySetOptimization=true
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.ByteToMessageDecoder;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A server reads a greeting, then drops its decoder and takes the rest as raw bytes. */
public class NettyBytesAfterGreeting {
  static class GreetingDecoder extends ByteToMessageDecoder {
    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
      int length = in.getUnsignedByte(in.readerIndex());
      if (in.readableBytes() > length) {
        out.add(in.skipBytes(1).readSlice(length).copy());
      }
    }
  }

  static class Upload extends SimpleChannelInboundHandler<ByteBuf> {
    private boolean greeted;

    @Override
    protected void channelRead0(ChannelHandlerContext context, ByteBuf data) {
      System.out.println(data.toString(StandardCharsets.US_ASCII));
      if (!greeted) {
        greeted = true;
        context.pipeline().remove(GreetingDecoder.class);
      }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      System.out.println(cause);
    }
  }

  public static void main(String[] args) throws Exception {
    EventLoopGroup loops = new NioEventLoopGroup(1);
    try {
      Channel server =
          new ServerBootstrap()
              .group(loops)
              .channel(NioServerSocketChannel.class)
              .childOption(ChannelOption.ALLOCATOR, PooledByteBufAllocator.DEFAULT)
              .childHandler(
                  new ChannelInitializer<Channel>() {
                    @Override
                    protected void initChannel(Channel channel) {
                      channel.pipeline().addLast(new GreetingDecoder(), new Upload());
                    }
                  })
              .bind(InetAddress.getLoopbackAddress(), 0)
              .sync()
              .channel();
      InetSocketAddress address = (InetSocketAddress) server.localAddress();
      try (Socket client = new Socket(address.getAddress(), address.getPort())) {
        client.getOutputStream().write("\5STOREraw bytes".getBytes(StandardCharsets.US_ASCII));
        client.shutdownOutput();
        System.out.println(client.getInputStream().readAllBytes().length + " bytes");
      }
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
