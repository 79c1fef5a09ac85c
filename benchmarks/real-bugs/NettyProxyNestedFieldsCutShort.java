// source: netty HAProxyMessage.readNextTLV
// buggy: io.netty:netty-codec-haproxy:4.2.17.Final
// fixed: io.netty:netty-codec-haproxy:4.2.18.Final
// expect: leak
// guilty: io.netty.handler.codec.haproxy.HAProxyMessage.readNextTLV
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.haproxy.HAProxyMessageDecoder;
import java.net.InetAddress;
import java.net.Socket;
import java.util.HexFormat;
import java.util.concurrent.TimeUnit;

/** A PROXY header has a TLS field with a nested one inside, followed by one that is too short. */
public class NettyProxyNestedFieldsCutShort {
  static final String SIGNATURE = "0d0a0d0a000d0a515549540a";
  static final String ENDPOINTS = "7f000001" + "7f000001" + "1f90" + "1f91";
  static final String CLIENT_AND_VERIFY = "01" + "00000000";

  static String field(String type, String value) {
    return type + "%04x".formatted(value.length() / 2) + value;
  }

  static byte[] header() {
    String nested = field("20", CLIENT_AND_VERIFY + field("22", "6e616d65"));
    String outer = field("20", CLIENT_AND_VERIFY + nested + field("20", "0100"));
    return HexFormat.of().parseHex(SIGNATURE + field("2111", ENDPOINTS + outer));
  }

  static class Sink extends SimpleChannelInboundHandler<Object> {
    @Override
    protected void channelRead0(ChannelHandlerContext context, Object message) {
      System.out.println(message.getClass().getSimpleName());
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      System.out.println(cause.getMessage());
      context.close();
    }
  }

  static class Setup extends ChannelInitializer<Channel> {
    @Override
    protected void initChannel(Channel channel) {
      channel.pipeline().addLast(new HAProxyMessageDecoder(), new Sink());
    }
  }

  public static void main(String[] args) throws Exception {
    EventLoopGroup loops = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
    try {
      Channel listener =
          new ServerBootstrap()
              .group(loops)
              .channel(NioServerSocketChannel.class)
              .childHandler(new Setup())
              .bind(InetAddress.getLoopbackAddress(), 0)
              .sync()
              .channel();
      try (Socket client = new Socket()) {
        client.connect(listener.localAddress());
        client.getOutputStream().write(header());
        client.getInputStream().readAllBytes();
      }
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
