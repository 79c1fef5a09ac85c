// buggy: io.netty:netty-codec-http:4.2.21.Final
// expect: leak
// guilty: EncodedCopyDropped$Audit.channelRead
import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.LengthFieldBasedFrameDecoder;
import io.netty.handler.codec.LengthFieldPrepender;
import io.netty.handler.codec.base64.Base64;

/** A handler has a library make a copy for its log, and releases only the original. */
public class EncodedCopyDropped {
  static class Audit extends ChannelInboundHandlerAdapter {
    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
      ByteBuf frame = (ByteBuf) message;
      System.out.println(Base64.encode(frame).toString(UTF_8));
      frame.release();
    }
  }

  public static void main(String[] args) {
    EmbeddedChannel channel =
        new EmbeddedChannel(
            new LengthFieldPrepender(1),
            new LengthFieldBasedFrameDecoder(64, 0, 1, 0, 1),
            new Audit());
    channel.writeInbound(ByteBufUtil.writeUtf8(channel.alloc(), "\3one\3two"));
    channel.finishAndReleaseAll();
  }
}
