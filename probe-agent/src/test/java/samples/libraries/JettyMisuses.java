package samples.libraries;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.nio.ByteBuffer;
import org.eclipse.jetty.io.ArrayByteBufferPool;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.io.RetainableByteBuffer;
import samples.Scenarios;

/** Bugs with Jetty's pooled buffers. It calls only what 12.0 and 12.1 have in common. */
public final class JettyMisuses {
  private static final ArrayByteBufferPool POOL = new ArrayByteBufferPool();
  private static final MethodHandle ACQUIRE = acquire();

  private JettyMisuses() {}

  public static void main(String[] args) {
    Busy.printJar(ArrayByteBufferPool.class);
    Scenarios.run(JettyMisuses.class);
  }

  /** By reflection, because the return type differs between the two. */
  private static MethodHandle acquire() {
    try {
      return MethodHandles.lookup()
          .unreflect(ArrayByteBufferPool.class.getMethod("acquire", int.class, boolean.class))
          .bindTo(POOL);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  public static void readsAfterReuse() throws Throwable {
    for (int i = 0; i < 3; i++) {
      ((RetainableByteBuffer) ACQUIRE.invoke(1024, true)).release();
    }
    var mine = (RetainableByteBuffer) ACQUIRE.invoke(1024, true); // born
    mine.retain();
    mine.release();
    mine.release(); // freed
    var theirs = (RetainableByteBuffer) ACQUIRE.invoke(1024, true);
    mine.getByteBuffer(); // used
    theirs.release();
  }

  public static long reusesMemory() throws Throwable {
    for (int i = 0; i < 100; i++) {
      ((RetainableByteBuffer) ACQUIRE.invoke(1024, true)).release();
    }
    return POOL.getDirectByteBufferCount();
  }

  public static void releasesTwice() throws Throwable {
    var buffer = (RetainableByteBuffer) ACQUIRE.invoke(1024, false); // born
    buffer.release(); // freed
    buffer.release(); // used
  }

  public static void retainsChunkLate() throws Throwable {
    var buffer = (RetainableByteBuffer) ACQUIRE.invoke(1024, false); // born
    Content.Chunk chunk = Content.Chunk.asChunk(buffer.getByteBuffer().clear(), true, buffer);
    chunk.release(); // freed
    chunk.isLast();
    chunk.retain(); // used
  }

  public static void readsEscapedView() throws Throwable {
    var mine = (RetainableByteBuffer) ACQUIRE.invoke(1024, true); // born
    ByteBuffer view = mine.getByteBuffer();
    mine.release(); // freed
    var theirs = (RetainableByteBuffer) ACQUIRE.invoke(1024, true);
    theirs.getByteBuffer().clear().putInt(2);
    view.clear().getInt(0); // used
    theirs.release();
  }

  public static void passesEmptiedView() throws Throwable {
    var mine = (RetainableByteBuffer) ACQUIRE.invoke(1024, true); // born
    ByteBuffer view = mine.getByteBuffer().clear().putInt(1).flip();
    mine.release(); // freed
    ByteBuffer.allocate(8).put(view); // used
  }

  /** Twice, since a buffer's first release takes another way through the pool. */
  public static String asksSizeAfterRelease() throws Throwable {
    StringBuilder answers = new StringBuilder();
    for (int i = 0; i < 2; i++) {
      var buffer = (RetainableByteBuffer) ACQUIRE.invoke(20_000, false);
      buffer.getByteBuffer().limit(10);
      buffer.release();
      answers.append(buffer.remaining() + " " + buffer.hasRemaining() + " ");
    }
    return answers.toString();
  }

  public static void dropsUnpooled() throws Throwable {
    ACQUIRE.invoke(1 << 20, false);
  }

  public static void readsChunkWithReleaser() {
    ByteBuffer own = ByteBuffer.allocate(8);
    Content.Chunk chunk = Content.Chunk.from(own, false, () -> {}); // born
    chunk.getByteBuffer();
    chunk.release(); // freed
    own.putInt(0, 1);
    chunk.getByteBuffer(); // used
  }

  public static void leaks() throws Throwable {
    ACQUIRE.invoke(8192, false);
  }
}
