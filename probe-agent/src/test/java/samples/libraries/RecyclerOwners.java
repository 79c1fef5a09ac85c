package samples.libraries;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.util.Recycler;
import io.netty.util.concurrent.FastThreadLocalThread;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.zip.Deflater;
import samples.Scenarios;

/** Recycled objects that keep something between their lives. Each scenario counts those made. */
public final class RecyclerOwners {
  static final class Worker {
    private final Recycler.Handle<Worker> handle;
    private final Object kept;

    Worker(Recycler.Handle<Worker> handle, Object kept) {
      this.handle = handle;
      this.kept = kept;
    }

    Object work() {
      return kept;
    }
  }

  static final class Workers extends Recycler<Worker> {
    private final Supplier<Object> supplier;
    private int made;

    Workers(Supplier<Object> supplier) {
      this.supplier = supplier;
    }

    @Override
    protected Worker newObject(Handle<Worker> handle) {
      made++;
      return new Worker(handle, supplier.get());
    }

    int churn() {
      for (int i = 0; i < 100; i++) {
        Worker worker = get();
        worker.work();
        worker.handle.recycle(worker);
      }
      return made;
    }
  }

  record NativeBlock(long address) {}

  private RecyclerOwners() {}

  public static void main(String[] args) {
    new FastThreadLocalThread(() -> Scenarios.run(RecyclerOwners.class)).start();
  }

  public static int keepsABuffer() {
    Workers workers = new Workers(() -> PooledByteBufAllocator.DEFAULT.directBuffer(8));
    int made = workers.churn();
    ((ByteBuf) workers.get().work()).release();
    return made;
  }

  public static int keepsDirectMemoryInACollection() {
    return new Workers(() -> Map.of("spare", List.of(ByteBuffer.allocateDirect(8)))).churn();
  }

  public static int keepsADeflater() {
    return new Workers(Deflater::new).churn();
  }

  public static int keepsAnAddress() {
    return new Workers(() -> new NativeBlock(8)).churn();
  }

  public static int keepsALargeArray() {
    return new Workers(() -> new byte[1 << 20]).churn();
  }

  public static int holdsPlainData() {
    ByteBuf released = PooledByteBufAllocator.DEFAULT.directBuffer(8);
    released.release();
    return new Workers(() -> new ArrayList<>(List.of("a", 1L, new byte[8], released))).churn();
  }

  public static void worksBeforeReuse() {
    Worker worker = new Workers(Deflater::new).get(); // born
    worker.handle.recycle(worker); // freed
    worker.work(); // used
  }
}
