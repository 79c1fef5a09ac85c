// source: netty#8325
// buggy: io.netty:netty-codec:4.1.29.Final
// fixed: io.netty:netty-codec:4.1.30.Final
// expect: leak
// guilty: io.netty.handler.codec.ByteToMessageDecoder$1.cumulate
// io.netty.handler.codec.ByteToMessageDecoder$2.cumulate
// java: --add-opens=java.base/java.nio=ALL-UNNAMED -XX:MaxDirectMemorySize=16m
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.FixedLengthFrameDecoder;

/** The decoder runs out of memory while it appends a read, and does not release that read. */
public class NettyFailedCumulationLeak {
  static final int READ_BYTES = 5 << 20;

  public static void main(String[] args) {
    EmbeddedChannel server = new EmbeddedChannel(new FixedLengthFrameDecoder(2 * READ_BYTES));
    try {
      for (int read = 0; read < 2; read++) {
        server.writeInbound(Unpooled.directBuffer(READ_BYTES).writerIndex(READ_BYTES));
      }
    } catch (OutOfMemoryError full) {
      System.out.println(full.getMessage());
    } finally {
      server.finishAndReleaseAll();
    }
  }
}
