// source: netty DefaultDnsRecordDecoder.decodeRecord
// buggy: io.netty:netty-codec-dns:4.2.15.Final
// fixed: io.netty:netty-codec-dns:4.2.16.Final
// expect: leak
// guilty: io.netty.handler.codec.dns.DefaultDnsRecordDecoder.decodeRecord
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.codec.dns.TcpDnsResponseDecoder;
import java.util.HexFormat;

/** Decodes a DNS response whose address record has two dots in a row in its name. */
public class NettyRecordNameWithEmptyLabel {
  static final String HEADER = "0007" + "8180" + "0000" + "0001" + "0000" + "0000";
  static final String NAME = "04612e2e62" + "0474657374" + "00";
  static final String ADDRESS = "0001" + "0001" + "0000003c" + "0004" + "7f000001";

  public static void main(String[] args) {
    EmbeddedChannel client = new EmbeddedChannel(new TcpDnsResponseDecoder());
    byte[] response = HexFormat.of().parseHex(HEADER + NAME + ADDRESS);
    try {
      client.writeInbound(client.alloc().buffer().writeShort(response.length).writeBytes(response));
    } catch (DecoderException refused) {
      System.out.println(refused.getMessage());
    } finally {
      client.finishAndReleaseAll();
    }
  }
}
