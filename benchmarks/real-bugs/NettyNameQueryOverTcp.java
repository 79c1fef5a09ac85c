// source: netty#15033
// buggy: io.netty:netty-codec-dns:4.1.119.Final
// fixed: io.netty:netty-codec-dns:4.1.121.Final
// expect: leak
// guilty: io.netty.handler.codec.dns.TcpDnsQueryDecoder.decode
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.dns.DnsQuery;
import io.netty.handler.codec.dns.DnsSection;
import io.netty.handler.codec.dns.TcpDnsQueryDecoder;
import java.net.InetAddress;
import java.net.Socket;
import java.util.HexFormat;
import java.util.concurrent.TimeUnit;

/** The decoder of DNS queries over TCP keeps the frame that each one came in. */
public class NettyNameQueryOverTcp {
  static final String QUERY =
      "001b" + "000701000001000000000000" + "0473686f70047465737400" + "00010001";

  static class Questions extends SimpleChannelInboundHandler<DnsQuery> {
    @Override
    protected void channelRead0(ChannelHandlerContext context, DnsQuery query) {
      System.out.println(query.recordAt(DnsSection.QUESTION).name());
      context.close();
    }
  }

  public static void main(String[] args) throws Exception {
    EventLoopGroup loops = new NioEventLoopGroup(1);
    try (Socket client = new Socket()) {
      Channel server =
          new ServerBootstrap()
              .group(loops)
              .channel(NioServerSocketChannel.class)
              .childHandler(
                  new ChannelInitializer<Channel>() {
                    @Override
                    protected void initChannel(Channel channel) {
                      channel.pipeline().addLast(new TcpDnsQueryDecoder(), new Questions());
                    }
                  })
              .bind(InetAddress.getLoopbackAddress(), 0)
              .sync()
              .channel();
      client.connect(server.localAddress());
      client.getOutputStream().write(HexFormat.of().parseHex(QUERY));
      client.getInputStream().readAllBytes();
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
