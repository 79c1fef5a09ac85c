// source: netty#15834
// buggy: io.netty:netty-codec:4.1.128.Final
// fixed: io.netty:netty-codec:4.1.129.Final
// expect: use-after-release
// guilty: io.netty.handler.codec.ByteToMessageDecoder.channelRead
// io.netty.handler.codec.ByteToMessageDecoder.decodeRemovalReentryProtection
import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.DefaultEventLoopGroup;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.local.LocalAddress;
import io.netty.channel.local.LocalChannel;
import io.netty.channel.local.LocalServerChannel;
import io.netty.handler.codec.ByteToMessageDecoder;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** A read that a decoder asks for arrives at once and frees the input being decoded. */
public class NettyDecoderReadsAhead {
  static final CountDownLatch PRINTED = new CountDownLatch(2);

  static class Numbers extends ByteToMessageDecoder {
    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
      if (in.readableBytes() >= Long.BYTES) {
        context.read();
        out.add(in.readLong());
      }
    }
  }

  static class Printer extends SimpleChannelInboundHandler<Long> {
    @Override
    public void channelActive(ChannelHandlerContext context) {
      context.read();
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, Long number) {
      System.out.println(number);
      PRINTED.countDown();
    }
  }

  public static void main(String[] args) throws Exception {
    EventLoopGroup loops = new DefaultEventLoopGroup(1);
    try {
      Channel server =
          new ServerBootstrap()
              .group(loops)
              .channel(LocalServerChannel.class)
              .childOption(ChannelOption.AUTO_READ, false)
              .childOption(
                  ChannelOption.RCVBUF_ALLOCATOR, new FixedRecvByteBufAllocator(Long.BYTES))
              .childHandler(
                  new ChannelInitializer<Channel>() {
                    @Override
                    protected void initChannel(Channel channel) {
                      channel.pipeline().addLast(new Numbers(), new Printer());
                    }
                  })
              .bind(LocalAddress.ANY)
              .sync()
              .channel();
      Channel client =
          new Bootstrap()
              .group(loops)
              .channel(LocalChannel.class)
              .handler(new ChannelInboundHandlerAdapter())
              .connect(server.localAddress())
              .sync()
              .channel();
      client.write(client.alloc().buffer().writeLong(1));
      client.writeAndFlush(client.alloc().buffer().writeLong(2)).sync();
      PRINTED.await();
      client.close().sync();
      server.close().sync();
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
