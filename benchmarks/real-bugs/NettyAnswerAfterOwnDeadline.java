// source: netty@3462a86a3a
// buggy: io.netty:netty-resolver-dns:4.1.8.Final
// fixed: io.netty:netty-resolver-dns:4.1.9.Final
// expect: leak
// guilty: io.netty.resolver.dns.DnsQueryContext.setSuccess
// java: --add-opens=java.base/java.nio=ALL-UNNAMED -DnoKeySetOptimization=true
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.AddressedEnvelope;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.handler.codec.dns.DefaultDnsQuestion;
import io.netty.handler.codec.dns.DnsRecordType;
import io.netty.handler.codec.dns.DnsResponse;
import io.netty.resolver.dns.DnsNameResolver;
import io.netty.resolver.dns.DnsNameResolverBuilder;
import io.netty.resolver.dns.DnsServerAddresses;
import io.netty.util.concurrent.Promise;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.TimeUnit;

/** Gives up on a DNS query by failing its promise, just before the name server answers. */
public class NettyAnswerAfterOwnDeadline {
  static byte[] answerTo(byte[] query, int length) {
    ByteBuf answer = Unpooled.buffer().writeBytes(query, 0, length);
    answer.setShort(2, 0x8180).setShort(6, 1);
    answer.writeShort(0xc00c).writeShort(1).writeShort(1).writeInt(60);
    answer.writeShort(4).writeInt(0x7f000001);
    byte[] bytes = ByteBufUtil.getBytes(answer);
    answer.release();
    return bytes;
  }

  static void serve(DatagramSocket server, Runnable beforeAnswer) throws IOException {
    java.net.DatagramPacket packet = new java.net.DatagramPacket(new byte[512], 512);
    server.receive(packet);
    beforeAnswer.run();
    packet.setData(answerTo(packet.getData(), packet.getLength()));
    server.send(packet);
  }

  public static void main(String[] args) throws Exception {
    EventLoopGroup loops = new NioEventLoopGroup(1);
    try (DatagramSocket server = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      InetSocketAddress address = (InetSocketAddress) server.getLocalSocketAddress();
      DnsNameResolver resolver =
          new DnsNameResolverBuilder(loops.next())
              .channelType(NioDatagramChannel.class)
              .nameServerAddresses(DnsServerAddresses.singleton(address))
              .optResourceEnabled(false)
              .queryTimeoutMillis(120_000)
              .build();
      Promise<AddressedEnvelope<? extends DnsResponse, InetSocketAddress>> impatient =
          loops.next().newPromise();
      resolver.query(address, new DefaultDnsQuestion("slow.test.", DnsRecordType.A), impatient);
      serve(server, () -> impatient.tryFailure(new IOException("deadline passed")));

      // Answers come in order, so this one shows that the late one has been handled.
      var next = resolver.query(address, new DefaultDnsQuestion("fast.test.", DnsRecordType.A));
      serve(server, () -> {});
      next.get().release();
      resolver.close();
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
