// source: netty#1664
// buggy: io.netty:netty-all:4.0.5.Final
// fixed: io.netty:netty-all:4.0.6.Final
// expect: use-after-release
// guilty: io.netty.handler.codec.ByteToMessageDecoder.callDecode
// java: --add-opens=java.base/java.nio=ALL-UNNAMED
import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.ByteToMessageDecoder;
import java.util.List;

/** Reads a version byte with a decoder that then removes itself, and echoes what follows. */
public class NettyVersionByteThenEcho {
  static class VersionDecoder extends ByteToMessageDecoder {
    @Override
    protected void decode(ChannelHandlerContext ctx, ByteBuf in, List<Object> out) {
      System.out.println("version " + in.readByte());
      ctx.pipeline().remove(this);
    }
  }

  static class Echo extends SimpleChannelInboundHandler<ByteBuf> {
    @Override
    protected void channelRead0(ChannelHandlerContext ctx, ByteBuf text) {
      ctx.writeAndFlush(PooledByteBufAllocator.DEFAULT.directBuffer().writeBytes(text));
    }
  }

  public static void main(String[] args) {
    EmbeddedChannel server = new EmbeddedChannel(new VersionDecoder(), new Echo());
    try {
      server.writeInbound(PooledByteBufAllocator.DEFAULT.directBuffer().writeByte(3).writeInt(-1));
    } finally {
      ByteBuf echo = (ByteBuf) server.readOutbound();
      System.out.println("echoed " + echo.readableBytes() + " bytes");
      echo.release();
      server.finish();
    }
  }
}
