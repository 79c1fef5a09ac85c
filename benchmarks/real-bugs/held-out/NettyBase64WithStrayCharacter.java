// source: netty@7feb92959e
// buggy: io.netty:netty-codec:4.1.8.Final
// fixed: io.netty:netty-codec:4.1.9.Final
// expect: leak
// guilty: io.netty.handler.codec.base64.Base64.decode
// java: --add-opens=java.base/java.nio=ALL-UNNAMED -Dio.netty.noKeySetOptimization=true
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.codec.base64.Base64Decoder;

/** Decodes Base64 text that has a character from outside the alphabet. */
public class NettyBase64WithStrayCharacter {
  public static void main(String[] args) {
    EmbeddedChannel channel = new EmbeddedChannel(new Base64Decoder());
    try {
      channel.writeInbound(ByteBufUtil.writeAscii(PooledByteBufAllocator.DEFAULT, "c2hv*cA=="));
    } catch (DecoderException refused) {
      System.out.println(refused.getMessage());
    } finally {
      channel.finishAndReleaseAll();
    }
  }
}
