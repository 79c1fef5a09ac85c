// source: netty EmbeddedChannel.writeInbound
// buggy: io.netty:netty-transport:4.2.20.Final
// fixed: io.netty:netty-transport:4.2.21.Final
// expect: leak
// guilty: io.netty.channel.embedded.EmbeddedChannel.writeInbound
// io.netty.channel.embedded.EmbeddedChannel.ensureOpen
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.embedded.EmbeddedChannel;

/** Input is fed to an embedded channel whose handler closed it after the first message. */
public class NettyInputForClosedEmbeddedChannel {
  static class OneMessage extends SimpleChannelInboundHandler<ByteBuf> {
    @Override
    protected void channelRead0(ChannelHandlerContext context, ByteBuf message) {
      System.out.println(message.readInt());
      context.close();
    }
  }

  public static void main(String[] args) {
    EmbeddedChannel channel = new EmbeddedChannel(new OneMessage());
    try {
      for (int number = 1; number <= 2; number++) {
        channel.writeInbound(channel.alloc().buffer().writeInt(number));
      }
    } catch (Exception e) {
      System.out.println(e);
    }
    channel.finishAndReleaseAll();
  }
}
