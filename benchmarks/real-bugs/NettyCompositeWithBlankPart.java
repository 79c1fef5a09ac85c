// source: netty@41fd857a7c
// buggy: io.netty:netty-buffer:4.0.25.Final
// fixed: io.netty:netty-buffer:4.0.26.Final
// expect: leak
// guilty: io.netty.buffer.CompositeByteBuf.addComponent0
// io.netty.buffer.CompositeByteBuf.addComponents0
// java: --add-opens=java.base/java.nio=ALL-UNNAMED
import io.netty.buffer.ByteBuf;
import io.netty.buffer.CompositeByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** A record is put together from three fields, one of which is blank. */
public class NettyCompositeWithBlankPart {
  static ByteBuf encode(String field) {
    return PooledByteBufAllocator.DEFAULT
        .directBuffer(32)
        .writeBytes(field.getBytes(StandardCharsets.US_ASCII));
  }

  public static void main(String[] args) throws Exception {
    CompositeByteBuf record = PooledByteBufAllocator.DEFAULT.compositeBuffer();
    for (String field : List.of("Ada", "", "Lovelace")) {
      record.addComponent(encode(field));
    }
    System.out.println(record.capacity() + " bytes");
    record.release();
  }
}
