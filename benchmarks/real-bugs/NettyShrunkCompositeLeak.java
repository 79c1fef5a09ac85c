// source: netty#8438
// buggy: io.netty:netty-buffer:4.1.30.Final
// fixed: io.netty:netty-buffer:4.1.31.Final
// expect: leak
// guilty: io.netty.buffer.CompositeByteBuf.capacity
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.CompositeByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** A composite whose capacity is reduced drops its last components without releasing them. */
public class NettyShrunkCompositeLeak {
  public static void main(String[] args) {
    ByteBufAllocator allocator = PooledByteBufAllocator.DEFAULT;
    CompositeByteBuf preview = allocator.compositeBuffer();
    for (String line : List.of("A title\n", "The first paragraph\n", "The rest\n")) {
      preview.addComponent(true, ByteBufUtil.writeAscii(allocator, line));
    }
    preview.capacity(16);
    System.out.println(preview.toString(StandardCharsets.US_ASCII));
    preview.release();
  }
}
