// source: netty@21562d8808
// buggy: io.netty:netty-buffer:4.1.9.Final
// fixed: io.netty:netty-buffer:4.1.10.Final
// expect: leak
// guilty: io.netty.buffer.UnreleasableByteBuf.readRetainedSlice
// io.netty.buffer.UnreleasableByteBuf.retainedSlice
// io.netty.buffer.UnreleasableByteBuf.retainedDuplicate
// java: --add-opens=java.base/java.nio=ALL-UNNAMED
import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.buffer.Unpooled;

/** Lends a buffer behind an unreleasable wrapper to code that takes a retained slice of it. */
public class NettyGuardedTemplateSliced {
  static void printHeader(ByteBuf template) {
    ByteBuf header = template.retainedSlice(0, 4);
    try {
      System.out.println("header " + header.readInt());
    } finally {
      header.release();
    }
  }

  public static void main(String[] args) {
    ByteBuf template = PooledByteBufAllocator.DEFAULT.directBuffer().writeInt(5).writeLong(99);
    try {
      printHeader(Unpooled.unreleasableBuffer(template));
    } finally {
      template.release();
    }
  }
}
