// source: netty DnsNameResolver.doQuery
// buggy: io.netty:netty-resolver-dns:4.2.19.Final
// fixed: io.netty:netty-resolver-dns:4.2.20.Final
// expect: leak
// guilty: io.netty.resolver.dns.DnsNameResolver.doQuery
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

/** A resolver that merges equal queries has one cancelled before the server answers. */
public class NettyConsolidatedQueryCancelled {
  static final String ADDRESS = "c00c000100010000003c00047f000001";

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
                .consolidateCacheSize(8)
                .resolvedAddressTypes(ResolvedAddressTypes.IPV4_ONLY)
                .optResourceEnabled(false)
                .queryTimeoutMillis(60_000)
                .build()) {
      Future<?> response = resolver.query(new DefaultDnsQuestion("printer.test.", DnsRecordType.A));
      DatagramPacket query = receive(server);
      response.cancel(false);
      answer(server, query, ADDRESS);

      // Answers arrive in order, so the late one has been handled once this lookup is done.
      Future<InetAddress> next = resolver.resolve("next.test.");
      answer(server, receive(server), ADDRESS);
      System.out.println(next.get());
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
