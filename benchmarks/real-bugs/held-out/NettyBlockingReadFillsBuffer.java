// source: netty@5b48fc284e
// buggy: io.netty:netty-transport:4.1.0.CR6
// fixed: io.netty:netty-transport:4.1.0.CR7
// expect: leak
// guilty: io.netty.channel.oio.AbstractOioByteChannel.doRead
// java: --add-opens=java.base/java.nio=ALL-UNNAMED -Dio.netty.noKeySetOptimization=true
import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.oio.OioEventLoopGroup;
import io.netty.channel.socket.oio.OioSocketChannel;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** A blocking client with receive buffers that cannot grow reads a reply that needs two of them. */
public class NettyBlockingReadFillsBuffer {
  public static void main(String[] args) throws Exception {
    EventLoopGroup loops = new OioEventLoopGroup();
    try (ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      CountDownLatch unread = new CountDownLatch(100);
      Channel client =
          new Bootstrap()
              .group(loops)
              .channel(OioSocketChannel.class)
              .option(ChannelOption.RCVBUF_ALLOCATOR, new Capped())
              .handler(
                  new SimpleChannelInboundHandler<ByteBuf>() {
                    @Override
                    protected void channelRead0(ChannelHandlerContext ctx, ByteBuf bytes) {
                      for (int i = 0; i < bytes.readableBytes(); i++) {
                        unread.countDown();
                      }
                    }
                  })
              .connect(listener.getLocalSocketAddress())
              .sync()
              .channel();
      try (Socket server = listener.accept()) {
        server.getOutputStream().write(new byte[100]);
        unread.await();
        client.close().sync();
      }
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }

  static class Capped extends FixedRecvByteBufAllocator {
    Capped() {
      super(64);
    }

    @Override
    public Handle newHandle() {
      return new DelegatingHandle(super.newHandle()) {
        @Override
        public ByteBuf allocate(ByteBufAllocator allocator) {
          return allocator.directBuffer(guess(), guess());
        }
      };
    }
  }
}
