// source: netty#9250
// buggy: io.netty:netty-codec-haproxy:4.1.36.Final
// fixed: io.netty:netty-codec-haproxy:4.1.37.Final
// expect: leak
// guilty: io.netty.handler.codec.haproxy.HAProxyMessage.release
// io.netty.handler.codec.haproxy.HAProxyMessage.deallocate
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.haproxy.HAProxyMessage;
import io.netty.handler.codec.haproxy.HAProxyMessageDecoder;
import java.net.InetAddress;
import java.net.Socket;
import java.util.HexFormat;
import java.util.concurrent.TimeUnit;

/** A PROXY header holds retained slices for its extensions, but releasing it does nothing. */
public class NettyProxyHeaderExtensionLeak {
  static class Origins extends SimpleChannelInboundHandler<HAProxyMessage> {
    @Override
    protected void channelRead0(ChannelHandlerContext context, HAProxyMessage header) {
      System.out.println("from port " + header.sourcePort());
    }
  }

  static final String START = "0d0a0d0a000d0a515549540a" + "21110011";
  static final String ADDRESSES = "7f0000017f000001" + "c35001bb";
  static final String PROTOCOL_EXTENSION = "0100026832";

  public static void main(String[] args) throws Exception {
    EventLoopGroup loops = new NioEventLoopGroup(1);
    ServerBootstrap server =
        new ServerBootstrap().group(loops).channel(NioServerSocketChannel.class);
    server.childHandler(
        new ChannelInitializer<Channel>() {
          @Override
          protected void initChannel(Channel channel) {
            channel.pipeline().addLast(new HAProxyMessageDecoder(), new Origins());
          }
        });
    try (Socket peer = new Socket()) {
      peer.connect(
          server.bind(InetAddress.getLoopbackAddress(), 0).sync().channel().localAddress());
      peer.getOutputStream().write(HexFormat.of().parseHex(START + ADDRESSES + PROTOCOL_EXTENSION));
      peer.shutdownOutput();
      peer.getInputStream().readAllBytes();
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
