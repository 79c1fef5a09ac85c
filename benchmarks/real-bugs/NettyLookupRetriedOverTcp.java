// source: netty#9647
// buggy: io.netty:netty-resolver-dns:4.1.42.Final
// fixed: io.netty:netty-resolver-dns:4.1.43.Final
// expect: leak
// guilty: io.netty.resolver.dns.DnsNameResolver$DnsResponseHandler.channelRead
// io.netty.resolver.dns.DnsQueryContext.finish
// io.netty.resolver.dns.DnsQueryContext.setSuccess
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.resolver.ResolvedAddressTypes;
import io.netty.resolver.dns.DnsNameResolver;
import io.netty.resolver.dns.DnsNameResolverBuilder;
import io.netty.resolver.dns.SingletonDnsServerAddressStreamProvider;
import io.netty.util.concurrent.Future;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A resolver gets a truncated answer over UDP, and asks the same server again over TCP. */
public class NettyLookupRetriedOverTcp {
  static final byte[] ADDRESS_RECORD = HexFormat.of().parseHex("c00c000100010000003c00047f000001");

  static void answerTruncated(DatagramSocket server) throws IOException {
    DatagramPacket packet = new DatagramPacket(new byte[512], 512);
    server.receive(packet);
    ByteBuffer.wrap(packet.getData()).putShort(2, (short) 0x8380);
    server.send(packet);
  }

  static void answerInFull(Socket connection) throws IOException {
    DataInputStream in = new DataInputStream(connection.getInputStream());
    byte[] query = in.readNBytes(in.readUnsignedShort());
    int length = query.length + ADDRESS_RECORD.length;
    ByteBuffer reply = ByteBuffer.allocate(2 + length);
    reply.putShort((short) length).put(query).put(ADDRESS_RECORD);
    reply.putShort(4, (short) 0x8180).putShort(8, (short) 1);
    connection.getOutputStream().write(reply.array());
  }

  public static void main(String[] args) throws Exception {
    EventLoopGroup loops = new NioEventLoopGroup(1);
    try (ServerSocket tcp = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        DatagramSocket udp = new DatagramSocket(tcp.getLocalSocketAddress());
        DnsNameResolver resolver =
            new DnsNameResolverBuilder(loops.next())
                .channelType(NioDatagramChannel.class)
                .socketChannelType(NioSocketChannel.class)
                .nameServerProvider(
                    new SingletonDnsServerAddressStreamProvider(
                        (InetSocketAddress) tcp.getLocalSocketAddress()))
                .searchDomains(List.of())
                .resolvedAddressTypes(ResolvedAddressTypes.IPV4_ONLY)
                .optResourceEnabled(false)
                .queryTimeoutMillis(60_000)
                .build()) {
      Future<InetAddress> address = resolver.resolve("large.test");
      answerTruncated(udp);
      try (Socket connection = tcp.accept()) {
        answerInFull(connection);
        System.out.println(address.get());
      }
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
