package samples.libraries;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.buffer.UnpooledDirectByteBuf;
import io.netty.util.concurrent.FastThreadLocalThread;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.memory.RootAllocator;
import org.eclipse.jetty.io.ArrayByteBufferPool;
import org.eclipse.jetty.io.RetainableByteBuffer;
import samples.Scenarios;
import samples.libraries.RecyclerMisuses.Order;

/**
 * Correct code and bugs on several libraries, to be run under many options. Each scenario repeats
 * itself, so that sampling cannot miss it. The bugs' names come last in the alphabet.
 */
public final class MixedUse {
  private static final int ROUNDS = 60;
  private static final int SIZE = 20_000;

  /** For {@code track}. */
  static final class Lease implements AutoCloseable {
    int use() {
      return 1;
    }

    @Override
    public void close() {
      // There is nothing to give back.
    }
  }

  /** For a profile file. */
  static final class Ticket {
    int punch() {
      return 1;
    }

    void expire() {
      // Only the profile gives this a meaning.
    }
  }

  private MixedUse() {}

  public static void main(String[] args) {
    new FastThreadLocalThread(() -> Scenarios.run(MixedUse.class)).start();
  }

  public static long correctNetty() throws Exception {
    return Busy.onThreads(
        worker -> {
          long sum = 0;
          for (int i = 0; i < ROUNDS; i++) {
            ByteBuf part = allocator(i).directBuffer(SIZE).writeInt(i);
            ByteBuf whole = allocator(i).compositeBuffer().addComponent(true, part.retainedSlice());
            sum += part.nioBuffer().getInt();
            part.release();
            sum += whole.readInt();
            whole.release();
          }
          return sum;
        });
  }

  public static int correctOverride() {
    int[] freed = {0};
    for (int i = 0; i < ROUNDS; i++) {
      new UnpooledDirectByteBuf(UnpooledByteBufAllocator.DEFAULT, SIZE, SIZE) {
        @Override
        protected void deallocate() {
          freed[0]++;
          super.deallocate();
        }
      }.release();
    }
    return freed[0];
  }

  public static long correctJetty() {
    ArrayByteBufferPool pool = new ArrayByteBufferPool();
    long sum = 0;
    for (int i = 0; i < ROUNDS; i++) {
      RetainableByteBuffer buffer = pool.acquire(100, true);
      sum += buffer.getByteBuffer().clear().putInt(i).flip().getInt(0);
      buffer.release();
      sum += buffer.remaining();
    }
    return sum;
  }

  public static long correctArrow() {
    long sum = 0;
    try (RootAllocator allocator = new RootAllocator()) {
      for (int i = 0; i < ROUNDS; i++) {
        try (ArrowBuf buffer = allocator.buffer(SIZE)) {
          buffer.setInt(0, i);
          sum += buffer.getInt(0);
        }
      }
    }
    return sum;
  }

  public static long correctRecycler() {
    long sum = 0;
    for (int i = 0; i < ROUNDS; i++) {
      Order order = Order.POOL.get();
      order.clear();
      sum += order.add(i);
      order.recycle();
    }
    return sum;
  }

  @SuppressWarnings("ReferenceEquality") // The very object matters, not its bytes.
  public static void wrongAfterReuse() {
    for (int i = 0; i < ROUNDS; i++) {
      ByteBuf stale = allocator(i).directBuffer(SIZE);
      stale.release();
      for (int j = 0; j < 4; j++) {
        allocator(i).directBuffer(SIZE).release();
      }
      List<ByteBuf> later = new ArrayList<>();
      for (int j = 0; j < 8; j++) {
        later.add(allocator(i).directBuffer(SIZE));
      }
      if (later.stream().anyMatch(buffer -> buffer == stale)) {
        System.out.println("a dead buffer was handed out again");
      }
      later.forEach(ByteBuf::release);
      attempt(() -> stale.getInt(0));
    }
  }

  public static void wrongView() {
    for (int i = 0; i < ROUNDS; i++) {
      ByteBuf buffer = allocator(i).directBuffer(8).writeInt(1);
      ByteBuffer view = buffer.nioBuffer();
      buffer.release();
      attempt(() -> view.getInt(0));
    }
  }

  public static void wrongLease() {
    for (int i = 0; i < ROUNDS; i++) {
      Lease lease = new Lease();
      lease.close();
      attempt(() -> lease.use());
    }
  }

  public static void wrongTicket() {
    for (int i = 0; i < ROUNDS; i++) {
      Ticket ticket = new Ticket();
      ticket.expire();
      attempt(() -> ticket.punch());
    }
  }

  public static void wrongWithoutRelease() {
    for (int i = 0; i < ROUNDS; i++) {
      allocator(i).directBuffer(8).writeInt(1);
    }
  }

  private static ByteBufAllocator allocator(int round) {
    return round % 2 == 0 ? ByteBufAllocator.DEFAULT : PooledByteBufAllocator.DEFAULT;
  }

  private static void attempt(Runnable mistake) {
    try {
      mistake.run();
    } catch (IllegalStateException refused) {
      // By the library or by the agent; the trace tells.
    }
  }
}
