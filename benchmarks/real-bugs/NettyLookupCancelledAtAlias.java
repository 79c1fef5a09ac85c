// source: netty DnsResolveContext.releaseFinalResult
// buggy: io.netty:netty-resolver-dns:4.2.21.Final
// fixed: io.netty:netty-resolver-dns:4.2.22.Final
// expect: leak
// guilty: io.netty.resolver.dns.DnsResolveContext.query
// io.netty.resolver.dns.DnsResolveContext.finishResolve
// io.netty.resolver.dns.DnsResolveContext.releaseFinalResult
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.handler.codec.dns.DefaultDnsQuestion;
import io.netty.handler.codec.dns.DnsRecordType;
import io.netty.resolver.ResolvedAddressTypes;
import io.netty.resolver.dns.DnsNameResolver;
import io.netty.resolver.dns.DnsNameResolverBuilder;
import io.netty.resolver.dns.SingletonDnsServerAddressStreamProvider;
import io.netty.util.concurrent.Future;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A lookup gets an address and an alias, and is cancelled while it follows the alias. */
public class NettyLookupCancelledAtAlias {
  static final String ADDRESS = "c00c000100010000003c00047f000001";
  static final String ALIAS = "c00c000500010000003c000a" + "03696e6b047465737400";

  static DatagramPacket receive(DatagramSocket server) throws IOException {
    DatagramPacket query = new DatagramPacket(new byte[512], 512);
    server.receive(query);
    return query;
  }

  static void answer(DatagramSocket server, DatagramPacket query, String... records)
      throws IOException {
    ByteBuffer reply = ByteBuffer.wrap(query.getData()).position(query.getLength());
    reply.put(HexFormat.of().parseHex(String.join("", records)));
    reply.putShort(2, (short) 0x8180).putShort(6, (short) records.length);
    server.send(new DatagramPacket(reply.array(), reply.position(), query.getSocketAddress()));
  }

  public static void main(String[] args) throws Exception {
    EventLoopGroup loops = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
    try (DatagramSocket server = new DatagramSocket(0, InetAddress.getLoopbackAddress());
        DnsNameResolver resolver =
            new DnsNameResolverBuilder(loops.next())
                .datagramChannelType(NioDatagramChannel.class)
                .nameServerProvider(
                    new SingletonDnsServerAddressStreamProvider(
                        (InetSocketAddress) server.getLocalSocketAddress()))
                .searchDomains(List.of())
                .resolvedAddressTypes(ResolvedAddressTypes.IPV4_ONLY)
                .optResourceEnabled(false)
                .queryTimeoutMillis(60_000)
                .build()) {
      Future<?> records =
          resolver.resolveAll(new DefaultDnsQuestion("printer.test.", DnsRecordType.A));
      answer(server, receive(server), ADDRESS, ALIAS);
      DatagramPacket aliasQuery = receive(server);
      records.cancel(false);
      answer(server, aliasQuery, ADDRESS);

      // Answers arrive in order, so the late one has been handled once this lookup is done.
      Future<InetAddress> next = resolver.resolve("next.test.");
      answer(server, receive(server), ADDRESS);
      System.out.println(next.get());
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
