// source: netty StompSubframeDecoder.handlerRemoved0
// buggy: io.netty:netty-codec-stomp:4.2.17.Final
// fixed: io.netty:netty-codec-stomp:4.2.18.Final
// expect: leak
// guilty: io.netty.handler.codec.stomp.StompSubframeDecoder.handlerRemoved0
import io.netty.buffer.ByteBuf;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.stomp.StompSubframeDecoder;
import java.nio.charset.StandardCharsets;

/** A STOMP connection closes between the body of a frame and the byte that would end it. */
public class NettyStompPeerLeavesAfterBody {
  public static void main(String[] args) {
    EmbeddedChannel broker = new EmbeddedChannel(new StompSubframeDecoder());
    ByteBuf input = broker.alloc().buffer();
    input.writeCharSequence(
        "SEND\ndestination:/orders\ncontent-length:6\n\napples", StandardCharsets.US_ASCII);
    broker.writeInbound(input);
    broker.finishAndReleaseAll();
  }
}
