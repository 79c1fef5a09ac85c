// source: netty@7db3e01498
// buggy: io.netty:netty-codec:4.1.3.Final
// fixed: io.netty:netty-codec:4.1.4.Final
// expect: leak
// guilty: io.netty.handler.codec.compression.SnappyFrameDecoder.decode
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.compression.DecompressionException;
import io.netty.handler.codec.compression.SnappyFrameDecoder;
import java.util.HexFormat;

/** The decoder drops what it has decompressed when the checksum does not match. */
public class NettySnappyChecksumLeak {
  static final String STREAM_START = "ff060000734e61507059";
  static final String CHUNK_WITH_WRONG_CHECKSUM = "000a0000" + "01020304" + "040c64617461";

  public static void main(String[] args) {
    EmbeddedChannel channel = new EmbeddedChannel(new SnappyFrameDecoder(true));
    byte[] damaged = HexFormat.of().parseHex(STREAM_START + CHUNK_WITH_WRONG_CHECKSUM);
    try {
      channel.writeInbound(channel.alloc().buffer().writeBytes(damaged));
    } catch (DecompressionException refused) {
      System.out.println(refused);
    }
    channel.finishAndReleaseAll();
  }
}
