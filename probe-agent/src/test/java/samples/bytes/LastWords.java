package samples.bytes;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.netty.buffer.AdaptiveByteBufAllocator;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.buffer.Unpooled;
import io.netty.util.ReferenceCountUtil;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import samples.Scenarios;

/** Buffers of every kind that hold their scenario's name, and are misused once they are dead. */
public final class LastWords {
  private LastWords() {}

  public static void main(String[] args) {
    Scenarios.run(LastWords.class);
  }

  public static Object consumed() {
    ByteBuf buffer = pooled("consumed").skipBytes(8);
    buffer.release();
    ReferenceCountUtil.safeRelease(buffer);
    return buffer.readerIndex() + " " + buffer.writerIndex();
  }

  public static void adaptive() {
    releaseTwice(new AdaptiveByteBufAllocator().directBuffer().writeBytes(bytes("adaptive")));
  }

  public static void heap() {
    releaseTwice(Unpooled.buffer().writeBytes(bytes("heap, and much more")));
  }

  public static void direct() {
    releaseTwice(Unpooled.directBuffer().writeBytes(bytes("direct")));
  }

  public static void slice() {
    ByteBuf whole = pooled("a slice");
    ByteBuf slice = whole.retainedSlice(2, 5);
    whole.release();
    releaseTwice(slice);
  }

  public static void composite() {
    releaseTwice(Unpooled.compositeBuffer().addComponents(true, pooled("com"), pooled("posite")));
  }

  public static void compositeOfFreed() {
    ByteBuf part = pooled("gone");
    ByteBuf composite = Unpooled.compositeBuffer().addComponent(true, part);
    part.release();
    ReferenceCountUtil.safeRelease(composite);
    composite.release();
  }

  public static void wrapperOfFreed() throws ReflectiveOperationException {
    ByteBuffer memory = ByteBuffer.allocateDirect(64 << 20);
    ByteBuf wrapper = Unpooled.wrappedBuffer(memory);
    free(memory);
    releaseTwice(wrapper);
  }

  public static void arrow() {
    try (BufferAllocator allocator = new RootAllocator()) {
      ArrowBuf buffer = allocator.buffer(8);
      buffer.writeBytes(bytes("arrow..."));
      buffer.close();
      buffer.getByte(0);
    }
  }

  public static void freedByHand() throws ReflectiveOperationException {
    ByteBuffer buffer = ByteBuffer.allocateDirect(64).put(bytes("freedByHand")).flip();
    free(buffer);
    buffer.get();
  }

  public static Object lent() throws Exception {
    Lender pool = Lender.named("kafka");
    ByteBuffer buffer = pool.lend(Lender.SIZE).put(bytes("lent")).flip();
    pool.takeBack(buffer);
    return buffer.get(0);
  }

  public static void innocent() {
    pooled("innocent").release();
  }

  private static void releaseTwice(ByteBuf buffer) {
    buffer.release();
    buffer.release();
  }

  private static void free(ByteBuffer buffer) throws ReflectiveOperationException {
    Class<?> type = Class.forName("sun.misc.Unsafe");
    Field unsafe = type.getDeclaredField("theUnsafe");
    unsafe.setAccessible(true);
    type.getMethod("invokeCleaner", ByteBuffer.class).invoke(unsafe.get(null), buffer);
  }

  private static ByteBuf pooled(String text) {
    return PooledByteBufAllocator.DEFAULT.directBuffer().writeBytes(bytes(text));
  }

  private static byte[] bytes(String text) {
    return text.getBytes(US_ASCII);
  }
}
