package samples.failing;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.util.IllegalReferenceCountException;

/** What the sample tests do wrong. */
final class Mistakes {
  private Mistakes() {}

  static ByteBuf buffer() {
    return PooledByteBufAllocator.DEFAULT.directBuffer(8).writeInt(7);
  }

  static ByteBuf zombie() {
    ByteBuf buffer = buffer();
    buffer.release();
    return buffer;
  }

  static void readQuietly(ByteBuf buffer) {
    try {
      buffer.readInt();
    } catch (IllegalReferenceCountException swallowed) {
      // As a server's catch-all does.
    }
  }

  /** Leaves no frame of the caller's on any of the hit's stacks. */
  static void errOnAnotherThread() throws InterruptedException {
    onAnotherThread(() -> readQuietly(zombie()));
  }

  static void onAnotherThread(Runnable work) throws InterruptedException {
    Thread worker = new Thread(work, "worker");
    worker.start();
    worker.join();
  }
}
