package samples.libraries;

import io.netty.util.AbstractReferenceCounted;
import io.netty.util.Recycler;
import io.netty.util.concurrent.DefaultEventExecutorGroup;
import io.netty.util.concurrent.EventExecutorGroup;
import java.util.concurrent.TimeUnit;
import samples.libraries.RecyclerMisuses.Order;

/** Recycled objects, with and without a count, that cross event loops and are sometimes dropped. */
public final class RecyclerTraffic {
  static final class Entry extends AbstractReferenceCounted {
    static final Recycler<Entry> POOL =
        new Recycler<>() {
          @Override
          protected Entry newObject(Handle<Entry> handle) {
            return new Entry(handle);
          }
        };

    private final Recycler.Handle<Entry> handle;

    Entry(Recycler.Handle<Entry> handle) {
      this.handle = handle;
    }

    static Entry create() {
      Entry entry = POOL.get();
      entry.setRefCnt(1);
      return entry;
    }

    @Override
    protected void deallocate() {
      handle.recycle(this);
    }

    @Override
    public Entry touch(Object hint) {
      return this;
    }
  }

  private RecyclerTraffic() {}

  public static void main(String[] args) throws Exception {
    Busy.printJar(Recycler.class);
    EventExecutorGroup loops = new DefaultEventExecutorGroup(3);
    System.out.println(
        Busy.onThreads(
            worker -> {
              long total = 0;
              for (int i = 0; i < 500; i++) {
                Order order = loops.submit(() -> Order.POOL.get()).get();
                Entry entry = loops.submit(Entry::create).get();
                order.clear();
                total += order.add(i);
                entry.retain().release();
                loops.submit(() -> entry.release()).get();
                if (i % 50 != 0) {
                  loops.submit(order::recycle).get();
                }
              }
              return total;
            }));
    loops.shutdownGracefully(0, 1, TimeUnit.MINUTES).sync();
  }
}
