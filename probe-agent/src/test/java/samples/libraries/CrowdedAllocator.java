package samples.libraries;

import io.netty.buffer.ByteBufAllocator;
import java.util.stream.IntStream;

/**
 * Many threads ask for buffers as large as TLS records. The adaptive allocator shares its magazines
 * for those, and when all are busy it releases a buffer that never had memory.
 */
public final class CrowdedAllocator {
  private CrowdedAllocator() {}

  public static void main(String[] args) {
    IntStream.range(0, 32).forEach(thread -> new Thread(CrowdedAllocator::churn).start());
  }

  private static void churn() {
    for (int i = 0; i < 600; i++) {
      ByteBufAllocator.DEFAULT.heapBuffer(17_000 + i % 9 * 20_000).release();
    }
  }
}
