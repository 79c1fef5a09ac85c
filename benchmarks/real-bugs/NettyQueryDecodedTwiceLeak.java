// source: netty#11592
// buggy: io.netty:netty-codec-dns:4.1.67.Final
// fixed: io.netty:netty-codec-dns:4.1.68.Final
// expect: leak
// guilty: io.netty.handler.codec.dns.DatagramDnsQueryDecoder.decode
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.handler.codec.dns.DatagramDnsQuery;
import io.netty.handler.codec.dns.DatagramDnsQueryDecoder;
import io.netty.handler.codec.dns.DnsSection;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.util.HexFormat;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** The decoder parses a query, drops it with its records, and tries to parse it again. */
public class NettyQueryDecodedTwiceLeak {
  static final String HEADER = "002a01000001000000000001";
  static final String QUESTION = "047465737400" + "00010001";
  static final String COOKIE_OPTION = "00002904d000000000000c" + "000a00080102030405060708";

  static class Questions extends SimpleChannelInboundHandler<DatagramDnsQuery> {
    final CompletableFuture<String> outcome = new CompletableFuture<>();

    @Override
    protected void channelRead0(ChannelHandlerContext context, DatagramDnsQuery query) {
      outcome.complete(query.recordAt(DnsSection.QUESTION).name());
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      outcome.complete(cause.toString());
    }
  }

  public static void main(String[] args) throws Exception {
    EventLoopGroup loops = new NioEventLoopGroup(1);
    Questions questions = new Questions();
    try (DatagramSocket client = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      Channel server =
          new Bootstrap()
              .group(loops)
              .channel(NioDatagramChannel.class)
              .handler(
                  new ChannelInitializer<Channel>() {
                    @Override
                    protected void initChannel(Channel channel) {
                      channel.pipeline().addLast(new DatagramDnsQueryDecoder(), questions);
                    }
                  })
              .bind(InetAddress.getLoopbackAddress(), 0)
              .sync()
              .channel();
      byte[] query = HexFormat.of().parseHex(HEADER + QUESTION + COOKIE_OPTION);
      client.send(new DatagramPacket(query, query.length, server.localAddress()));
      System.out.println(questions.outcome.get());
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
