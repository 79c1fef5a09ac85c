package samples.netty;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufHolder;
import io.netty.buffer.DefaultByteBufHolder;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.util.ReferenceCountUtil;

/** Sends each buffer the same way: bare, as a slice in a holder, and back out. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write shows in the history.
public final class PassedAlong {
  public static final int BUFFERS = 400;

  private PassedAlong() {}

  public static void main(String[] args) {
    EmbeddedChannel channel = new EmbeddedChannel(new Wrap(), new Answer());
    for (int i = 0; i < BUFFERS; i++) {
      channel.writeInbound("not counted", Unpooled.directBuffer(8).writeLong(i));
      channel.releaseInbound();
      ReferenceCountUtil.release(channel.readOutbound());
    }
    channel.finish();
  }

  private static final class Wrap extends ChannelInboundHandlerAdapter {
    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
      context.fireChannelRead(
          message instanceof ByteBuf buffer ? new DefaultByteBufHolder(buffer.slice()) : message);
    }
  }

  private static final class Answer extends SimpleChannelInboundHandler<ByteBufHolder> {
    @Override
    protected void channelRead0(ChannelHandlerContext context, ByteBufHolder message) {
      context.writeAndFlush(message.retain());
    }
  }
}
