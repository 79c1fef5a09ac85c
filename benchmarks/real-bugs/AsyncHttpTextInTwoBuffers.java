// source: async-http-client#1302
// buggy:
// io.netty:netty-buffer:4.1.138.Final+org.asynchttpclient:async-http-client-netty-utils:2.0.21
// fixed:
// io.netty:netty-buffer:4.1.138.Final+org.asynchttpclient:async-http-client-netty-utils:2.0.24
// expect: over-release
// guilty: org.asynchttpclient.netty.util.Utf8ByteBufCharsetDecoder.decode
import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import java.nio.charset.CharacterCodingException;
import org.asynchttpclient.netty.util.ByteBufUtils;

/** Text that is spread over two direct buffers is decoded, and their owner releases them. */
public class AsyncHttpTextInTwoBuffers {
  public static void main(String[] args) throws CharacterCodingException {
    ByteBuf head = direct("Three crates ");
    ByteBuf tail = direct("of pears");
    try {
      System.out.println(ByteBufUtils.byteBuf2String(UTF_8, head, tail));
    } finally {
      head.release();
      tail.release();
    }
  }

  static ByteBuf direct(String text) {
    return PooledByteBufAllocator.DEFAULT.directBuffer().writeBytes(text.getBytes(UTF_8));
  }
}
