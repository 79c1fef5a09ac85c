package samples.bytes;

import java.nio.ByteBuffer;
import org.agrona.BufferUtil;

/** Runs hot without freeing a buffer, and then frees one from a busy line and one from a quiet. */
public final class LateFirstFree {
  private LateFirstFree() {}

  public static void main(String[] args) {
    ByteBuffer busy = null;
    // More than the line has stacks for, and too few for it to look at the clock again.
    for (int i = 0; i < 4_000; i++) {
      busy = scratch();
      busy.slice().putInt(i);
    }
    ByteBuffer quiet = ByteBuffer.allocateDirect(8); // quiet
    for (ByteBuffer buffer : new ByteBuffer[] {busy, quiet, null}) {
      freeAndRead(buffer == null ? scratch() : buffer);
    }
  }

  private static ByteBuffer scratch() {
    return ByteBuffer.allocateDirect(8); // busy
  }

  private static void freeAndRead(ByteBuffer buffer) {
    BufferUtil.free(buffer);
    try {
      buffer.getInt();
    } catch (IllegalStateException refused) {
      System.out.println("refused");
    }
  }
}
