// source: netty DnsCodecUtil.decompressDomainName
// buggy: io.netty:netty-codec-dns:4.2.15.Final
// fixed: io.netty:netty-codec-dns:4.2.16.Final
// expect: leak
// guilty: io.netty.handler.codec.dns.DnsCodecUtil.decompressDomainName
import io.netty.buffer.ByteBuf;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.channel.socket.DatagramPacket;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.codec.dns.DatagramDnsResponseDecoder;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HexFormat;

/** Decodes a DNS datagram with an alias whose target has a zero byte in one label. */
public class NettyAliasTargetWithZeroByte {
  static final String HEADER = "0009" + "8180" + "0000" + "0001" + "0000" + "0000";
  static final String OWNER = "03777777" + "0474657374" + "00";
  static final String TARGET = "03610062" + "0474657374" + "00";
  static final String ALIAS = "0005" + "0001" + "0000003c" + "000a" + TARGET;

  public static void main(String[] args) {
    InetSocketAddress peer = new InetSocketAddress(InetAddress.getLoopbackAddress(), 5300);
    EmbeddedChannel client = new EmbeddedChannel(new DatagramDnsResponseDecoder());
    byte[] response = HexFormat.of().parseHex(HEADER + OWNER + ALIAS);
    try {
      ByteBuf datagram = client.alloc().buffer().writeBytes(response);
      client.writeInbound(new DatagramPacket(datagram, peer, peer));
    } catch (DecoderException refused) {
      System.out.println(refused.getMessage());
    } finally {
      client.finishAndReleaseAll();
    }
  }
}
