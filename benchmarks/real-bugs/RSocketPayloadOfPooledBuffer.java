// source: rsocket-java#970
// buggy: io.rsocket:rsocket-core:1.1.0+org.slf4j:slf4j-nop:1.7.36
// fixed: io.rsocket:rsocket-core:1.1.1+org.slf4j:slf4j-nop:1.7.36
// expect: use-after-release
// guilty: io.rsocket.util.DefaultPayload.create
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.PooledByteBufAllocator;
import io.rsocket.Payload;
import io.rsocket.util.DefaultPayload;
import java.nio.ByteBuffer;

/** Two payloads that should own their bytes are made from pooled buffers, and the first is read. */
public class RSocketPayloadOfPooledBuffer {
  public static void main(String[] args) {
    Payload first = payloadOf("first order");
    Payload second = payloadOf("other order");
    print(first);
    print(second);
  }

  static Payload payloadOf(String text) {
    ByteBuf data = ByteBufUtil.writeUtf8(PooledByteBufAllocator.DEFAULT, text);
    return DefaultPayload.create(data);
  }

  static void print(Payload payload) {
    ByteBuffer data = payload.getData();
    byte[] text = new byte[data.remaining()];
    data.get(text);
    System.out.println(new String(text));
    payload.release();
  }
}
