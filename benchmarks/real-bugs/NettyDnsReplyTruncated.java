// source: netty@74dd295e59
// buggy: io.netty:netty-all:4.1.0.Beta1
// fixed: io.netty:netty-all:4.1.0.Beta2
// expect: leak
// guilty: io.netty.handler.codec.dns.DnsResponseDecoder.decode
// java: --add-opens=java.base/java.nio=ALL-UNNAMED
import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.channel.socket.DatagramPacket;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.codec.dns.DnsResponseDecoder;
import java.net.InetAddress;
import java.net.InetSocketAddress;

/** Decodes a DNS reply that announces two answers and ends after the first. */
public class NettyDnsReplyTruncated {
  public static void main(String[] args) {
    ByteBuf reply = PooledByteBufAllocator.DEFAULT.directBuffer();
    reply.writeShort(77).writeShort(0x8200).writeShort(0).writeShort(2).writeInt(0);
    reply.writeByte(1).writeByte('a').writeByte(0);
    reply.writeShort(1).writeShort(1).writeInt(60).writeShort(4).writeInt(0x7f000001);

    InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), 5300);
    EmbeddedChannel channel = new EmbeddedChannel(new DnsResponseDecoder());
    try {
      channel.writeInbound(new DatagramPacket(reply, address, address));
    } catch (DecoderException truncated) {
      System.out.println("reply dropped");
    }
    channel.finish();
  }
}
