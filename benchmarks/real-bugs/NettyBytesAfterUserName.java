// source: netty@1861461db2
// buggy: io.netty:netty-codec:4.1.0.CR7
// fixed: io.netty:netty-codec:4.1.0.Final
// expect: use-after-release
// guilty: io.netty.handler.codec.ReplayingDecoder.callDecode
// java: --add-opens=java.base/java.nio=ALL-UNNAMED
import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.ReplayingDecoder;
import io.netty.util.ByteProcessor;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** A session decodes a zero-terminated user name and then removes the decoder. */
public class NettyBytesAfterUserName {
  static class NameDecoder extends ReplayingDecoder<Void> {
    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
      int end = in.forEachByte(ByteProcessor.FIND_NUL);
      byte[] name = new byte[end - in.readerIndex()];
      in.readBytes(name).skipBytes(1);
      out.add(new String(name, StandardCharsets.US_ASCII));
    }
  }

  static class Login extends SimpleChannelInboundHandler<String> {
    @Override
    protected void channelRead0(ChannelHandlerContext context, String name) {
      System.out.println("welcome, " + name);
      context.pipeline().remove(NameDecoder.class);
    }
  }

  public static void main(String[] args) throws Exception {
    EmbeddedChannel session = new EmbeddedChannel(new NameDecoder(), new Login());
    try {
      session.writeInbound(
          PooledByteBufAllocator.DEFAULT
              .buffer()
              .writeBytes("ada\0payload".getBytes(StandardCharsets.US_ASCII)));
    } finally {
      session.finishAndReleaseAll();
    }
  }
}
