// source: netty#10247
// buggy: io.netty:netty-buffer:4.1.49.Final
// fixed: io.netty:netty-buffer:4.1.50.Final
// expect: leak
// guilty: io.netty.buffer.CompositeByteBuf.addFlattenedComponents
// java: --add-opens=java.base/java.nio=ALL-UNNAMED -Dio.netty.noKeySetOptimization=true
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.CompositeByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.util.ResourceLeakDetector;

/** Flattens one composite buffer into another while Netty's leak detector watches every buffer. */
public class NettyWatchedCompositeFlattened {
  public static void main(String[] args) {
    ResourceLeakDetector.setLevel(ResourceLeakDetector.Level.PARANOID);
    ByteBufAllocator pool = PooledByteBufAllocator.DEFAULT;
    CompositeByteBuf body = pool.compositeBuffer();
    body.addComponent(true, pool.directBuffer().writeLong(7));
    CompositeByteBuf message = pool.compositeBuffer();
    try {
      message.addFlattenedComponents(true, body);
      System.out.println(message.readLong());
    } catch (RuntimeException failure) {
      System.out.println(failure);
    } finally {
      message.release();
    }
  }
}
