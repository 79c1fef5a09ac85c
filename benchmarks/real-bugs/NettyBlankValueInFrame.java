// source: netty@8f13e333dd
// buggy: io.netty:netty-codec:4.1.0.Beta7
// fixed: io.netty:netty-codec:4.1.0.Beta8
// expect: leak
// guilty: io.netty.buffer.SlicedByteBuf.slice
// java: --add-opens=java.base/java.nio=ALL-UNNAMED
import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;

/** Cuts a frame out of a packet, and hands on the frame's value, which has no bytes. */
public class NettyBlankValueInFrame {
  static ByteBuf valueOf(ByteBuf packet) {
    ByteBuf frame = packet.readSlice(packet.readByte());
    System.out.println("key " + frame.readInt());
    return frame.readSlice(frame.readableBytes());
  }

  public static void main(String[] args) {
    ByteBuf value = valueOf(PooledByteBufAllocator.DEFAULT.directBuffer().writeByte(4).writeInt(6));
    System.out.println(value.readableBytes() + " bytes of value");
    value.release();
  }
}
