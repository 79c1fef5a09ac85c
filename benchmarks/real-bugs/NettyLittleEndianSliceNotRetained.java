// source: netty@5f4f295600
// buggy: io.netty:netty-codec:4.1.3.Final
// fixed: io.netty:netty-codec:4.1.4.Final
// expect: use-after-release
// guilty: io.netty.buffer.SwappedByteBuf.retainedSlice
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.LengthFieldBasedFrameDecoder;
import java.nio.ByteOrder;

/**
 * A little-endian view's retained slice is not retained, so a decoder's frame dies with its input.
 */
public class NettyLittleEndianSliceNotRetained {
  static class Readings extends SimpleChannelInboundHandler<ByteBuf> {
    @Override
    protected void channelRead0(ChannelHandlerContext context, ByteBuf frame) {
      System.out.println("reading " + frame.readInt());
    }
  }

  public static void main(String[] args) {
    EmbeddedChannel sensor =
        new EmbeddedChannel(
            new LengthFieldBasedFrameDecoder(ByteOrder.LITTLE_ENDIAN, 64, 0, 2, 0, 2, true),
            new Readings());
    ByteBuf packet = sensor.alloc().buffer().order(ByteOrder.LITTLE_ENDIAN);
    try {
      sensor.writeInbound(packet.writeShort(4).writeInt(1013));
    } finally {
      sensor.finishAndReleaseAll();
    }
  }
}
