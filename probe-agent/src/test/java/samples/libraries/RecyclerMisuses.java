package samples.libraries;

import io.netty.util.Recycler;
import io.netty.util.concurrent.FastThreadLocalThread;
import samples.Scenarios;

/** Bugs with an application's own recycled objects. */
public final class RecyclerMisuses {
  static final class Order {
    static final Recycler<Order> POOL =
        new Recycler<>() {
          @Override
          protected Order newObject(Handle<Order> handle) {
            return new Order(handle);
          }
        };

    private final Recycler.Handle<Order> handle;
    private int quantity;

    Order(Recycler.Handle<Order> handle) {
      this.handle = handle;
    }

    int add(int more) {
      return quantity += more;
    }

    void clear() {
      quantity = 0;
    }

    void recycle() {
      handle.recycle(this);
    }
  }

  private RecyclerMisuses() {}

  public static void main(String[] args) {
    Busy.printJar(Recycler.class);
    new FastThreadLocalThread(() -> Scenarios.run(RecyclerMisuses.class)).start();
  }

  public static boolean addsAfterReuse() {
    Order mine = Order.POOL.get(); // born
    mine.handle.recycle(mine); // freed
    Order theirs = Order.POOL.get();
    mine.add(1); // used
    return mine == theirs;
  }

  public static void recyclesTwice() {
    Order order = Order.POOL.get(); // born
    order.handle.recycle(order); // freed
    order.handle.recycle(order); // used
  }

  public static void addsOnThreadWithoutPool() throws InterruptedException {
    Thread plain =
        new Thread(
            () -> {
              Order order = Order.POOL.get(); // born
              order.handle.recycle(order); // freed
              order.add(1); // used
            });
    plain.start();
    plain.join();
  }
}
