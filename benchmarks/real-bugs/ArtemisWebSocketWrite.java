// source: ARTEMIS-2696
// buggy: org.apache.activemq:artemis-server:2.15.0
// fixed: org.apache.activemq:artemis-server:2.16.0
// expect: leak
// guilty:
// org.apache.activemq.artemis.core.server.protocol.websocket.WebSocketFrameEncoder.writeContinuationFrame
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.embedded.EmbeddedChannel;
import org.apache.activemq.artemis.core.server.protocol.websocket.WebSocketFrameEncoder;

/** The broker's encoder turns outgoing bytes into a WebSocket frame. */
public class ArtemisWebSocketWrite {
  public static void main(String[] args) {
    EmbeddedChannel channel = new EmbeddedChannel(new WebSocketFrameEncoder(1024));
    channel.writeOutbound(PooledByteBufAllocator.DEFAULT.directBuffer().writeZero(100));
    System.out.println(channel.outboundMessages().size() + " frame");
    channel.finishAndReleaseAll();
  }
}
