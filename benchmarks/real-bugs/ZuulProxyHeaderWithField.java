// source: zuul@974b592c
// buggy: com.netflix.zuul:zuul-core:2.1.1
// fixed: com.netflix.zuul:zuul-core:2.1.4
// expect: leak
// guilty: com.netflix.netty.common.proxyprotocol.ElbProxyProtocolChannelHandler.channelRead
import com.netflix.netty.common.proxyprotocol.ElbProxyProtocolChannelHandler;
import io.netty.buffer.*;
import io.netty.channel.embedded.EmbeddedChannel;

/** A load balancer opens a connection with a PROXY header that names the protocol to follow. */
public class ZuulProxyHeaderWithField {
  public static void main(String[] args) {
    EmbeddedChannel channel = new EmbeddedChannel();
    new ElbProxyProtocolChannelHandler(true).addProxyProtocol(channel.pipeline());
    ByteBuf header = PooledByteBufAllocator.DEFAULT.buffer();
    header.writeBytes("\r\n\r\n\0\r\nQUIT\n".getBytes()).writeShort(0x2111).writeShort(17);
    header.writeInt(0x7f000001).writeInt(0x7f000001).writeShort(40000).writeShort(443);
    header.writeByte(1).writeShort(2).writeBytes("h2".getBytes());
    channel.writeInbound(header);
    System.out.println(channel.attr(ElbProxyProtocolChannelHandler.ATTR_HAPROXY_MESSAGE).get());
    channel.finishAndReleaseAll();
  }
}
