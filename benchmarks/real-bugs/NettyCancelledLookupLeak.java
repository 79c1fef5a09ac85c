// source: netty#7713
// buggy: io.netty:netty-resolver-dns:4.1.21.Final
// fixed: io.netty:netty-resolver-dns:4.1.22.Final
// expect: leak
// guilty: io.netty.resolver.dns.DnsNameResolverContext.query
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioDatagramChannel;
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

/** The resolver ignores the answer to a cancelled lookup without releasing it. */
public class NettyCancelledLookupLeak {
  static final byte[] ADDRESS_RECORD = HexFormat.of().parseHex("c00c000100010000003c00047f000001");

  static DatagramPacket nextQuery(DatagramSocket server) throws IOException {
    DatagramPacket query = new DatagramPacket(new byte[512], 512);
    server.receive(query);
    return query;
  }

  static void answer(DatagramSocket server, DatagramPacket query) throws IOException {
    ByteBuffer reply = ByteBuffer.wrap(query.getData());
    reply.putShort(2, (short) 0x8180).putShort(6, (short) 1);
    reply.position(query.getLength()).put(ADDRESS_RECORD);
    server.send(new DatagramPacket(reply.array(), reply.position(), query.getSocketAddress()));
  }

  public static void main(String[] args) throws Exception {
    EventLoopGroup loops = new NioEventLoopGroup(1);
    try (DatagramSocket server = new DatagramSocket(0, InetAddress.getLoopbackAddress());
        DnsNameResolver resolver =
            new DnsNameResolverBuilder(loops.next())
                .channelType(NioDatagramChannel.class)
                .nameServerProvider(
                    new SingletonDnsServerAddressStreamProvider(
                        (InetSocketAddress) server.getLocalSocketAddress()))
                .searchDomains(List.of())
                .resolvedAddressTypes(ResolvedAddressTypes.IPV4_ONLY)
                .optResourceEnabled(false)
                .queryTimeoutMillis(60_000)
                .build()) {
      Future<List<InetAddress>> abandoned = resolver.resolveAll("slow.test");
      DatagramPacket late = nextQuery(server);
      abandoned.cancel(false);
      answer(server, late);

      // Once a later answer has arrived, the resolver has dealt with the first.
      Future<List<InetAddress>> awaited = resolver.resolveAll("quick.test");
      answer(server, nextQuery(server));
      System.out.println(awaited.get());
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
