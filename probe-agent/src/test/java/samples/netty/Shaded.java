package samples.netty;

import io.grpc.netty.shaded.io.netty.buffer.ByteBuf;
import io.grpc.netty.shaded.io.netty.buffer.PooledByteBufAllocator;
import samples.faults.ExtraRelease;

/** Misuses gRPC's relocated Netty, and the plain one in the same JVM. */
public final class Shaded {
  private Shaded() {}

  public static void main(String[] args) {
    ExtraRelease.err();
    readShaded();
  }

  private static void readShaded() {
    ByteBuf buffer = PooledByteBufAllocator.DEFAULT.buffer(8).writeLong(1); // born
    ByteBuf view = buffer.duplicate();
    buffer.release(); // freed
    view.readLong(); // used
  }
}
