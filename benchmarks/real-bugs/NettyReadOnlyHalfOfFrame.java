// source: netty@38b054c65c
// buggy: io.netty:netty-codec:4.1.9.Final
// fixed: io.netty:netty-codec:4.1.10.Final
// expect: leak
// guilty: io.netty.handler.codec.ByteToMessageDecoder$1.cumulate
// java: --add-opens=java.base/java.nio=ALL-UNNAMED
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.codec.FixedLengthFrameDecoder;

/** A frame reaches a decoder in two read-only buffers. */
public class NettyReadOnlyHalfOfFrame {
  public static void main(String[] args) throws Exception {
    EmbeddedChannel channel = new EmbeddedChannel(new FixedLengthFrameDecoder(8));
    try {
      for (int half = 0; half < 2; half++) {
        channel.writeInbound(
            PooledByteBufAllocator.DEFAULT.directBuffer().writeInt(half).asReadOnly());
      }
    } catch (DecoderException failure) {
      System.out.println(failure);
    }
    channel.finishAndReleaseAll();
  }
}
