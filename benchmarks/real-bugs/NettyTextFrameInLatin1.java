// source: netty#9909
// buggy: io.netty:netty-codec-http:4.1.44.Final
// fixed: io.netty:netty-codec-http:4.1.45.Final
// expect: leak
// guilty: io.netty.handler.codec.http.websocketx.Utf8FrameValidator.channelRead
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.codec.http.websocketx.Utf8FrameValidator;
import io.netty.handler.codec.http.websocketx.WebSocket13FrameDecoder;
import java.nio.charset.StandardCharsets;

/** A WebSocket text frame that is refused for its encoding is never released. */
public class NettyTextFrameInLatin1 {
  public static void main(String[] args) {
    EmbeddedChannel client =
        new EmbeddedChannel(
            new WebSocket13FrameDecoder(false, false, 1024), new Utf8FrameValidator());
    byte[] text = "caf\u00e9 noir".getBytes(StandardCharsets.ISO_8859_1);
    try {
      client.writeInbound(
          client.alloc().buffer().writeByte(0x81).writeByte(text.length).writeBytes(text));
    } catch (DecoderException refused) {
      System.out.println(refused.getMessage());
    } finally {
      client.finishAndReleaseAll();
    }
  }
}
