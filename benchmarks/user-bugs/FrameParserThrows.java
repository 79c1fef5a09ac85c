// buggy: io.netty:netty-codec-http:4.2.21.Final
// expect: leak
// guilty: FrameParserThrows$Prices.channelRead
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.LengthFieldBasedFrameDecoder;
import io.netty.handler.codec.LengthFieldPrepender;

/** A handler releases each frame only if it could parse it. */
public class FrameParserThrows {
  static class Prices extends ChannelInboundHandlerAdapter {
    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
      ByteBuf frame = (ByteBuf) message;
      System.out.println(frame.readLong());
      frame.release();
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      System.out.println(cause);
    }
  }

  public static void main(String[] args) {
    EmbeddedChannel channel =
        new EmbeddedChannel(
            new LengthFieldPrepender(1),
            new LengthFieldBasedFrameDecoder(64, 0, 1, 0, 1),
            new Prices());
    channel.writeInbound(ByteBufUtil.writeUtf8(channel.alloc(), "\3one\3two"));
    channel.finishAndReleaseAll();
  }
}
