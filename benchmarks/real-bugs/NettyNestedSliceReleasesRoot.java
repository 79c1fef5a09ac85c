// source: netty@4bba7526e2
// buggy: io.netty:netty-buffer:4.1.6.Final
// fixed: io.netty:netty-buffer:4.1.7.Final
// expect: use-after-release
// guilty: io.netty.buffer.AbstractPooledDerivedByteBuf.init
// io.netty.buffer.AbstractPooledDerivedByteBuf.deallocate
// java: --add-opens=java.base/java.nio=ALL-UNNAMED
import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;

/** A retained slice of a retained slice retains its parent but releases the root. */
public class NettyNestedSliceReleasesRoot {
  static ByteBuf receiveRecord() {
    ByteBuf packet =
        PooledByteBufAllocator.DEFAULT.buffer().writeShort(12).writeInt(7).writeLong(42);
    try {
      return packet.retainedSlice(2, packet.getShort(0));
    } finally {
      packet.release();
    }
  }

  public static void main(String[] args) {
    ByteBuf record = receiveRecord();
    ByteBuf key = record.retainedSlice(0, 4);
    System.out.println("key " + key.readInt());
    key.release();
    System.out.println("value " + record.getLong(4));
    record.release();
  }
}
