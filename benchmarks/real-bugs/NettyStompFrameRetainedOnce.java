// source: netty@ee4d2c4b74
// buggy: io.netty:netty-all:4.1.0.CR4
// fixed: io.netty:netty-all:4.1.0.CR5
// expect: use-after-release
// guilty: io.netty.handler.codec.stomp.DefaultStompFrame.retain
// java: --add-opens=java.base/java.nio=ALL-UNNAMED
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.stomp.DefaultStompFrame;
import io.netty.handler.codec.stomp.StompCommand;
import io.netty.handler.codec.stomp.StompFrame;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** A frame that is asked for several more references takes only one. */
public class NettyStompFrameRetainedOnce {
  static class Subscriber extends SimpleChannelInboundHandler<StompFrame> {
    @Override
    protected void channelRead0(ChannelHandlerContext context, StompFrame frame) {
      System.out.println(frame.content().toString(StandardCharsets.US_ASCII));
    }
  }

  static void publish(StompFrame frame, List<EmbeddedChannel> subscribers) {
    frame.retain(subscribers.size());
    try {
      for (EmbeddedChannel subscriber : subscribers) {
        subscriber.writeInbound(frame);
      }
    } finally {
      frame.release();
    }
  }

  public static void main(String[] args) {
    List<EmbeddedChannel> subscribers =
        List.of(
            new EmbeddedChannel(new Subscriber()),
            new EmbeddedChannel(new Subscriber()),
            new EmbeddedChannel(new Subscriber()));
    ByteBuf news = ByteBufUtil.writeAscii(ByteBufAllocator.DEFAULT, "gate 4 is open");
    try {
      publish(new DefaultStompFrame(StompCommand.MESSAGE, news), subscribers);
    } finally {
      subscribers.forEach(EmbeddedChannel::finish);
    }
  }
}
