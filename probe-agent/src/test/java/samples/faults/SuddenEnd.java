package samples.faults;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;

/** Frees native memory, and then ends as a crash would: with no shutdown hook. */
public final class SuddenEnd {
  private SuddenEnd() {}

  public static void main(String[] args) {
    for (int i = 0; i < 20_000; i++) {
      Unpooled.directBuffer(8).release();
    }
    last();
    Runtime.getRuntime().halt(134);
  }

  private static void last() {
    ByteBuf buffer = Unpooled.directBuffer(8);
    buffer.release();
  }
}
