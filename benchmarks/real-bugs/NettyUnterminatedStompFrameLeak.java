// source: netty#11727
// buggy: io.netty:netty-codec-stomp:4.1.68.Final
// fixed: io.netty:netty-codec-stomp:4.1.69.Final
// expect: leak
// guilty: io.netty.handler.codec.stomp.StompSubframeDecoder.decode
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.stomp.StompSubframe;
import io.netty.handler.codec.stomp.StompSubframeDecoder;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.TimeUnit;

/** The decoder has read a frame's body when it finds no terminator, and forgets the body. */
public class NettyUnterminatedStompFrameLeak {
  static class Broker extends SimpleChannelInboundHandler<StompSubframe> {
    @Override
    protected void channelRead0(ChannelHandlerContext context, StompSubframe part) {
      System.out.println(part.decoderResult());
    }
  }

  static final String LENGTH_TOO_SHORT = "SEND\ndestination:/news\ncontent-length:4\n\nheadline\0";

  public static void main(String[] args) throws Exception {
    EventLoopGroup loops = new NioEventLoopGroup(1);
    ServerBootstrap server =
        new ServerBootstrap().group(loops).channel(NioServerSocketChannel.class);
    server.childHandler(
        new ChannelInitializer<Channel>() {
          @Override
          protected void initChannel(Channel channel) {
            channel.pipeline().addLast(new StompSubframeDecoder(), new Broker());
          }
        });
    try (Socket peer = new Socket()) {
      peer.connect(
          server.bind(InetAddress.getLoopbackAddress(), 0).sync().channel().localAddress());
      peer.getOutputStream().write(LENGTH_TOO_SHORT.getBytes(StandardCharsets.US_ASCII));
      peer.shutdownOutput();
      peer.getInputStream().readAllBytes();
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
