package samples.faults;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.util.ReferenceCountUtil;

/** The bug that shows that the agent still works. */
public final class ExtraRelease {
  private ExtraRelease() {}

  public static void main(String[] args) {
    Runtime.getRuntime().addShutdownHook(new Thread(ExtraRelease::err));
  }

  public static void err() {
    ByteBuf buffer = Unpooled.buffer(8); // born
    buffer.release(); // freed
    ReferenceCountUtil.safeRelease(buffer); // used
  }
}
