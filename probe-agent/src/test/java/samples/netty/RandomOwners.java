package samples.netty;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufHolder;
import io.netty.buffer.DefaultByteBufHolder;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.util.IllegalReferenceCountException;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Threads retain, release and read each buffer at random, through random views, and all correctly.
 * For each buffer it prints what a plain model counted, and every third one is then read when dead.
 */
public final class RandomOwners {
  private static final int THREADS = 4;
  private static final int BUFFERS = 120;

  private final ByteBuf buffer;
  private final AtomicLong retained = new AtomicLong();
  private final AtomicLong released = new AtomicLong();

  private RandomOwners(ByteBuf buffer) {
    this.buffer = buffer;
  }

  public static void main(String[] args) throws Exception {
    Random random = new Random(Long.parseLong(args[0]));
    ByteBufAllocator[] allocators = {
      ByteBufAllocator.DEFAULT, PooledByteBufAllocator.DEFAULT, UnpooledByteBufAllocator.DEFAULT
    };
    ExecutorService threads =
        Executors.newFixedThreadPool(THREADS, new DefaultThreadFactory("owner", true));
    for (int i = 0; i < BUFFERS; i++) {
      RandomOwners model =
          new RandomOwners(allocate(allocators[random.nextInt(allocators.length)]));
      model.retain(model.buffer, THREADS - 1);
      List<Callable<Void>> owners = new ArrayList<>();
      for (int t = 0; t < THREADS; t++) {
        Random own = new Random(random.nextLong());
        owners.add(() -> model.own(own));
      }
      for (Future<Void> done : threads.invokeAll(owners)) {
        done.get();
      }
      System.out.println(model.retained + " " + model.released);
      if (i % 3 == 0) {
        readDead(model.buffer);
      }
    }
  }

  private static ByteBuf allocate(ByteBufAllocator allocator) {
    return allocator.buffer(16).writeZero(16);
  }

  private static void readDead(ByteBuf dead) {
    try {
      dead.getByte(0);
      throw new AssertionError("a dead buffer could be read");
    } catch (IllegalReferenceCountException expected) {
      // That is the hit.
    }
  }

  /** Starts with one reference, and ends with none. */
  private Void own(Random random) {
    for (int held = 1, steps = 0; held > 0; steps++) {
      ByteBuf view = view(random);
      int amount = 1 + random.nextInt(3);
      switch (steps > 60 ? 0 : random.nextInt(5)) {
        case 0 -> held -= release(view, Math.min(amount, held), random.nextBoolean());
        case 1, 2 -> held += retain(view, amount);
        default -> view.getInt(0);
      }
    }
    return null;
  }

  private ByteBuf view(Random random) {
    ByteBuf view = buffer;
    for (int depth = random.nextInt(4); depth > 0; depth--) {
      view =
          switch (random.nextInt(3)) {
            case 0 -> view.slice(0, 8);
            case 1 -> view.duplicate();
            default -> view.asReadOnly();
          };
    }
    return view;
  }

  private int retain(ByteBuf view, int amount) {
    retained.addAndGet(amount);
    view.retain(amount);
    return amount;
  }

  private int release(ByteBuf view, int amount, boolean inHolder) {
    released.addAndGet(amount);
    ByteBufHolder holder = new DefaultByteBufHolder(view);
    (inHolder ? holder : view).release(amount);
    return amount;
  }
}
