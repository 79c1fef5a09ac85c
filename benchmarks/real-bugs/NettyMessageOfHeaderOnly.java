// source: netty@fa079baf29
// buggy: io.netty:netty-transport:4.0.24.Final
// fixed: io.netty:netty-transport:4.0.25.Final
// expect: leak
// guilty: io.netty.buffer.AbstractByteBuf.slice
// java: --add-opens=java.base/java.nio=ALL-UNNAMED
import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.embedded.EmbeddedChannel;

/** A handler passes on the body behind each header, and one message has no body. */
public class NettyMessageOfHeaderOnly {
  static class HeaderStripper extends ChannelInboundHandlerAdapter {
    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
      ByteBuf packet = (ByteBuf) message;
      context.fireChannelRead(packet.slice(4, packet.readableBytes() - 4));
    }
  }

  static class BodyPrinter extends SimpleChannelInboundHandler<ByteBuf> {
    @Override
    protected void channelRead0(ChannelHandlerContext context, ByteBuf body) {
      System.out.println(body.readableBytes() + " bytes");
    }
  }

  public static void main(String[] args) throws Exception {
    EmbeddedChannel channel = new EmbeddedChannel(new HeaderStripper(), new BodyPrinter());
    channel.writeInbound(PooledByteBufAllocator.DEFAULT.directBuffer().writeInt(1).writeLong(42));
    channel.writeInbound(PooledByteBufAllocator.DEFAULT.directBuffer().writeInt(2));
    channel.finish();
  }
}
