// source: netty@c663a94359
// buggy: io.netty:netty-transport:4.1.9.Final
// fixed: io.netty:netty-transport:4.1.10.Final
// expect: leak
// guilty: io.netty.channel.local.LocalChannel.doClose io.netty.channel.local.LocalChannel.tryClose
import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOption;
import io.netty.channel.DefaultEventLoopGroup;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.local.LocalAddress;
import io.netty.channel.local.LocalChannel;
import io.netty.channel.local.LocalServerChannel;
import java.util.concurrent.TimeUnit;

/** A local channel that closes keeps the messages that it has received but not yet read. */
public class NettyUnreadLocalMessageLeak {
  public static void main(String[] args) throws Exception {
    EventLoopGroup loops = new DefaultEventLoopGroup(1);
    try {
      Channel pausedServer =
          new ServerBootstrap()
              .group(loops)
              .channel(LocalServerChannel.class)
              .childOption(ChannelOption.AUTO_READ, false)
              .childHandler(new ChannelInboundHandlerAdapter())
              .bind(LocalAddress.ANY)
              .sync()
              .channel();
      Channel client =
          new Bootstrap()
              .group(loops)
              .channel(LocalChannel.class)
              .handler(new ChannelInboundHandlerAdapter())
              .connect(pausedServer.localAddress())
              .sync()
              .channel();
      client.writeAndFlush(PooledByteBufAllocator.DEFAULT.buffer().writeLong(1)).sync();
      client.close().sync();
      pausedServer.close().sync();
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
