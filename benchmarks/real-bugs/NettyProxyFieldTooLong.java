// source: netty HAProxyMessage.readTlvs
// buggy: io.netty:netty-codec-haproxy:4.2.14.Final
// fixed: io.netty:netty-codec-haproxy:4.2.15.Final
// expect: leak
// guilty: io.netty.handler.codec.haproxy.HAProxyMessage.readTlvs
// io.netty.handler.codec.haproxy.HAProxyMessage.releaseTlvs
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.codec.haproxy.HAProxyMessageDecoder;
import java.util.HexFormat;

/** The fields already read from a PROXY header are lost when a later one is malformed. */
public class NettyProxyFieldTooLong {
  static final String START = "0d0a0d0a000d0a515549540a" + "2111" + "0016";
  static final String ADDRESSES = "7f000001" + "7f000001" + "c350" + "01bb";
  static final String PROTOCOL = "0100026832";
  static final String AUTHORITY_CUT_SHORT = "0200206162";

  public static void main(String[] args) {
    EmbeddedChannel server = new EmbeddedChannel(new HAProxyMessageDecoder());
    byte[] header = HexFormat.of().parseHex(START + ADDRESSES + PROTOCOL + AUTHORITY_CUT_SHORT);
    try {
      server.writeInbound(server.alloc().buffer().writeBytes(header));
    } catch (DecoderException refused) {
      System.out.println(refused.getMessage());
    } finally {
      server.finishAndReleaseAll();
    }
  }
}
