package samples.libraries;

import static org.mockito.Mockito.spy;

import io.netty.buffer.AdaptiveByteBufAllocator;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.buffer.Unpooled;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.buffer.UnpooledDirectByteBuf;
import io.netty.handler.codec.http.DefaultHttpContent;
import io.netty.util.IllegalReferenceCountException;
import java.util.ArrayList;
import java.util.List;
import samples.Scenarios;

/** Buffers that stay unreleased. Only the scenarios named "leaks" lose anything by that. */
public final class NettyLeftovers {
  private static final ByteBufAllocator POOL = PooledByteBufAllocator.DEFAULT;
  private static final List<ByteBuf> CONSTANTS = new ArrayList<>();

  static class Direct extends UnpooledDirectByteBuf {
    Direct() {
      super(UnpooledByteBufAllocator.DEFAULT, 8, 8);
    }
  }

  static class Immortal extends Direct {
    @Override
    public boolean release() {
      return release(1);
    }

    @Override
    public boolean release(int decrement) {
      return false;
    }
  }

  static final class ImmortalsHeir extends Immortal {}

  static final class Indirect extends Direct {
    @Override
    public boolean release() {
      return release(1);
    }
  }

  static final class Relaying extends Direct {
    @Override
    public boolean release() {
      return relay();
    }

    private boolean relay() {
      return super.release();
    }
  }

  private NettyLeftovers() {}

  public static void main(String[] args) {
    Busy.printJar(ByteBuf.class);
    Scenarios.run(NettyLeftovers.class);
  }

  public static void cannotRelease() {
    new Immortal().release();
    new ImmortalsHeir().writeInt(1);
  }

  public static void keepsAPooledConstant() {
    CONSTANTS.add(Unpooled.unreleasableBuffer(POOL.directBuffer(8)));
  }

  public static void dropsAnUnpooledConstant() {
    Unpooled.unreleasableBuffer(Unpooled.directBuffer(8)).writeInt(1);
  }

  public static void leaksAPooledConstant() {
    Unpooled.unreleasableBuffer(POOL.directBuffer(8)).writeInt(1);
  }

  public static void isRefusedASlice() {
    ByteBuf full = POOL.directBuffer(8).retain(Integer.MAX_VALUE / 2 - 1);
    try {
      full.retainedSlice().release();
    } catch (IllegalReferenceCountException overflow) {
      System.out.println("slice refused");
    }
    full.release(full.refCnt());
  }

  public static void findsNoPooledMemory() {
    POOL.directBuffer(1 << 30);
  }

  public static void findsNoAdaptiveMemory() {
    new AdaptiveByteBufAllocator().directBuffer(1 << 30);
  }

  public static void releasesASpy() {
    spy(Unpooled.directBuffer(8)).release();
  }

  public static void dropsHeapMemory() {
    new DefaultHttpContent(Unpooled.buffer(8)).touch();
    Unpooled.compositeBuffer().addComponent(Unpooled.buffer(8)).writeZero(100);
    POOL.compositeBuffer().addComponent(Unpooled.buffer(8).copy());
  }

  public static void leaksAComponent() {
    Unpooled.compositeBuffer().addComponent(POOL.heapBuffer(8));
  }

  public static void leaksBeforeAFailedAllocation() {
    POOL.directBuffer(8);
    Unpooled.directBuffer(-1);
  }

  public static void leaksAnIndirectOverride() {
    new Indirect().writeInt(1);
  }

  public static void leaksARelayingOverride() {
    new Relaying().writeInt(1);
  }
}
