package sample;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.LineBasedFrameDecoder;
import io.netty.util.IllegalReferenceCountException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.Deque;

/** A Netty server that answers each line. "keep" and "drop" hold a buffer; "bug" misuses one. */
public final class LineServer extends SimpleChannelInboundHandler<ByteBuf> {
  private static final Deque<ByteBuf> KEPT = new ArrayDeque<>();

  public static void main(String[] arguments) throws InterruptedException {
    Channel server =
        new ServerBootstrap()
            .group(new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory()))
            .channel(NioServerSocketChannel.class)
            .childHandler(
                new ChannelInitializer<>() {
                  @Override
                  protected void initChannel(Channel channel) {
                    channel.pipeline().addLast(new LineBasedFrameDecoder(80), new LineServer());
                  }
                })
            .bind(InetAddress.getLoopbackAddress(), 0)
            .sync()
            .channel();
    System.out.println("port " + ((InetSocketAddress) server.localAddress()).getPort() + " open");
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, ByteBuf line) {
    String request = line.toString(UTF_8);
    switch (request) {
      case "keep" -> KEPT.add(context.alloc().buffer(8).writeInt(1).retain());
      case "drop" -> drop(KEPT.remove());
      case "bug" -> releaseTwice(context.alloc().buffer(8));
      default -> {}
    }
    var unused = context.writeAndFlush(ByteBufUtil.writeUtf8(context.alloc(), request + "\n"));
  }

  private static void drop(ByteBuf kept) {
    kept.release();
    kept.readInt();
    kept.release();
  }

  private static void releaseTwice(ByteBuf buffer) {
    buffer.release();
    try {
      buffer.release();
    } catch (IllegalReferenceCountException expected) {
      // The hit is the point.
    }
  }
}
