// source: netty HAProxyMessage.deallocate
// buggy: io.netty:netty-codec-haproxy:4.2.14.Final
// fixed: io.netty:netty-codec-haproxy:4.2.15.Final
// expect: leak
// guilty: io.netty.handler.codec.haproxy.HAProxyMessage.deallocate
// io.netty.handler.codec.haproxy.HAProxyMessage.releaseTlvs
// io.netty.handler.codec.haproxy.HAProxyMessage.releaseDeep
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.haproxy.HAProxyMessage;
import io.netty.handler.codec.haproxy.HAProxyMessageDecoder;
import java.util.HexFormat;

/** Decodes and releases a PROXY header whose TLS field holds another TLS field with a version. */
public class NettyProxyFieldsTwoDeep {
  static final String SIGNATURE = "0d0a0d0a000d0a515549540a";
  static final String ADDRESSES = "7f000001" + "7f000001" + "c001" + "01bb";
  static final String VERSION = "21" + "0003" + "312e33";
  static final String INNER = "20" + "000b" + "01" + "00000000" + VERSION;
  static final String OUTER = "20" + "0013" + "01" + "00000000" + INNER;

  public static void main(String[] args) {
    EmbeddedChannel server = new EmbeddedChannel(new HAProxyMessageDecoder());
    byte[] header = HexFormat.of().parseHex(SIGNATURE + "2111" + "0022" + ADDRESSES + OUTER);
    server.writeInbound(server.alloc().buffer().writeBytes(header));
    HAProxyMessage message = server.readInbound();
    System.out.println(message.sourcePort() + " with " + message.tlvs().size() + " fields");
    message.release();
    server.finishAndReleaseAll();
  }
}
