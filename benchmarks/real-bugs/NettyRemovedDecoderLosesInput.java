// source: netty@ce2ce9d7a4
// buggy: io.netty:netty-codec:4.1.10.Final
// fixed: io.netty:netty-codec:4.1.11.Final
// expect: use-after-release
// guilty: io.netty.handler.codec.ByteToMessageDecoder.handlerRemoved
// io.netty.handler.codec.ByteToMessageDecoder.callDecode
// io.netty.handler.codec.ByteToMessageDecoder.decodeLast
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.ByteToMessageDecoder;
import java.net.InetAddress;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Removing a decoder releases its input at once, although its decode method is still running. */
public class NettyRemovedDecoderLosesInput {
  static class Preamble extends ByteToMessageDecoder {
    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf input, List<Object> out) {
      if (input.readableBytes() >= 4) {
        ByteBuf version = input.readSlice(4);
        context.pipeline().remove(this);
        System.out.println("the peer speaks version " + version.readInt());
      }
    }
  }

  public static void main(String[] args) throws Exception {
    EventLoopGroup loops = new NioEventLoopGroup(1);
    ServerBootstrap server =
        new ServerBootstrap().group(loops).channel(NioServerSocketChannel.class);
    server.childHandler(
        new ChannelInitializer<Channel>() {
          @Override
          protected void initChannel(Channel channel) {
            channel.pipeline().addLast(new Preamble());
          }
        });
    try (Socket peer = new Socket()) {
      peer.connect(
          server.bind(InetAddress.getLoopbackAddress(), 0).sync().channel().localAddress());
      peer.getOutputStream().write(new byte[] {0, 0, 0, 2});
      peer.shutdownOutput();
      peer.getInputStream().readAllBytes();
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
