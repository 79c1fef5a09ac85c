// source: netty@b3d8c81557
// buggy: io.netty:netty-codec-http:4.0.13.Final
// fixed: io.netty:netty-codec-http:4.0.14.Final
// expect: leak
// guilty: io.netty.handler.codec.http.websocketx.WebSocketFrameAggregator.decode
// java: --add-opens=java.base/java.nio=ALL-UNNAMED
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.codec.http.websocketx.ContinuationWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketFrameAggregator;

/** A WebSocket aggregator gets a middle fragment of a message that never began. */
public class NettyContinuationWithoutStart {
  public static void main(String[] args) throws Exception {
    EmbeddedChannel channel = new EmbeddedChannel(new WebSocketFrameAggregator(1024));
    try {
      channel.writeInbound(
          new ContinuationWebSocketFrame(
              false, 0, PooledByteBufAllocator.DEFAULT.directBuffer().writeLong(1)));
    } catch (DecoderException refused) {
      System.out.println(refused.getMessage());
    }
    channel.finish();
  }
}
