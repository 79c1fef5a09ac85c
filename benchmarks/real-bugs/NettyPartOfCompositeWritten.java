// source: netty#11696
// buggy: io.netty:netty-transport:4.1.68.Final
// fixed: io.netty:netty-transport:4.1.69.Final
// expect: use-after-release
// guilty: io.netty.buffer.CompositeByteBuf.decompose
import io.netty.buffer.ByteBuf;
import io.netty.buffer.CompositeByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.embedded.EmbeddedChannel;

/** A slice has two references: a composite holds one, and a write of its part takes the other. */
public class NettyPartOfCompositeWritten {
  public static void main(String[] args) {
    ByteBuf packet = PooledByteBufAllocator.DEFAULT.directBuffer().writeLong(1).writeLong(2);
    ByteBuf record = packet.readRetainedSlice(12);
    packet.release();
    CompositeByteBuf journal = PooledByteBufAllocator.DEFAULT.compositeBuffer();
    journal.addComponent(true, record.retain());
    EmbeddedChannel channel = new EmbeddedChannel();
    channel.writeOutbound(journal.decompose(0, 8).get(0));
    channel.finishAndReleaseAll();
    System.out.println(journal.readLong());
    journal.release();
  }
}
