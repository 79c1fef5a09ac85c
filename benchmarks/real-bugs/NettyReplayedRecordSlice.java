// source: netty#13496
// buggy: io.netty:netty-codec:4.1.94.Final
// fixed: io.netty:netty-codec:4.1.95.Final
// expect: use-after-release
// guilty: io.netty.handler.codec.ReplayingDecoderByteBuf.retainedSlice
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.ReplayingDecoder;
import java.util.List;

/** The buffer that a replaying decoder is given does not retain the slices that it should. */
public class NettyReplayedRecordSlice {
  static class Records extends ReplayingDecoder<Void> {
    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
      int length = in.readUnsignedByte();
      int start = in.readerIndex();
      in.skipBytes(length);
      out.add(in.retainedSlice(start, length));
    }
  }

  public static void main(String[] args) {
    EmbeddedChannel channel = new EmbeddedChannel(new Records());
    try {
      channel.writeInbound(channel.alloc().buffer().writeByte(Long.BYTES).writeLong(2024));
      ByteBuf record = channel.readInbound();
      System.out.println(record.readLong());
      record.release();
    } finally {
      channel.finishAndReleaseAll();
    }
  }
}
