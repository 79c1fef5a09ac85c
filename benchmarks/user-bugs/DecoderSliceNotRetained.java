// buggy: io.netty:netty-codec-http:4.2.21.Final
// expect: over-release
// guilty: DecoderSliceNotRetained$Words.decode
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.ByteToMessageDecoder;
import java.util.List;

/** A decoder puts out a slice of its input with no reference of its own. */
public class DecoderSliceNotRetained {
  static class Words extends ByteToMessageDecoder {
    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
      out.add(in.readSlice(in.readableBytes()));
    }
  }

  public static void main(String[] args) {
    EmbeddedChannel channel = new EmbeddedChannel(new Words());
    channel.writeInbound(ByteBufUtil.writeUtf8(channel.alloc(), "word"));
    channel.finishAndReleaseAll();
  }
}
