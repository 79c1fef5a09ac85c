package samples.faults;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;

/**
 * Counts correctly while its stack and then its heap run out, and while interrupted. Then it errs.
 */
public final class Exhaustion {
  private static int retained;

  private Exhaustion() {}

  public static void main(String[] args) throws InterruptedException {
    ByteBuf shared = Unpooled.buffer(8).writeLong(1);
    Thread deep = new Thread(null, () -> overflow(shared), "deep", 256 << 10);
    deep.start();
    deep.join();
    fillHeap(shared);
    while (shared.refCnt() > 1) {
      shared.release();
      shared.getLong(0);
    }
    System.out.println("released " + shared.release() + ", retained some " + (retained > 0));

    Thread.getAllStackTraces().keySet().forEach(Thread::interrupt);
    ExtraRelease.err();
    System.out.println("still interrupted " + Thread.interrupted());
  }

  private static void overflow(ByteBuf buffer) {
    for (int round = 0; round < 3; round++) {
      try {
        descend(buffer);
      } catch (StackOverflowError expected) {
        // The next round starts from the top again.
      }
    }
  }

  @SuppressWarnings("InfiniteRecursion")
  private static void descend(ByteBuf buffer) {
    buffer.retain().getLong(0);
    retained++;
    descend(buffer);
  }

  @SuppressWarnings("ModifiedButNotUsed")
  private static void fillHeap(ByteBuf buffer) {
    List<byte[]> ballast = new ArrayList<>(1 << 16);
    for (int size = 1 << 20; size >= 16; ) {
      try {
        ballast.add(new byte[size]);
      } catch (OutOfMemoryError full) {
        size /= 16;
      }
    }
    for (int i = 0; i < 5; i++) {
      buffer.retain().getLong(0);
    }
    ballast.clear();
  }
}
