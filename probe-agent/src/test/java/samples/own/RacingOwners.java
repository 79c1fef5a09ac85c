package samples.own;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/** Readers try to retain a snapshot while a writer replaces and releases it. That is correct. */
public final class RacingOwners {
  public static final int SNAPSHOTS = 5_000;

  private static final AtomicLong RETAINS = new AtomicLong();
  private static volatile Snapshot current;

  private RacingOwners() {}

  public static void main(String[] args) throws InterruptedException {
    current = new Snapshot();
    List<Thread> readers = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      readers.add(new Thread(RacingOwners::read));
      readers.get(i).start();
    }
    for (int i = 1; i <= SNAPSHOTS; i++) {
      Snapshot old = current;
      current = i < SNAPSHOTS ? new Snapshot() : null;
      old.decRef();
    }
    for (Thread reader : readers) {
      reader.join();
    }
    System.out.println(RETAINS);
  }

  private static void read() {
    for (Snapshot seen = current; seen != null; seen = current) {
      if (seen.tryIncRef()) {
        RETAINS.incrementAndGet();
        seen.query();
        seen.decRef();
      }
    }
  }

  /** It yields inside its methods, where the agent's record and its own count differ. */
  @SuppressWarnings("ThreadPriorityCheck")
  static final class Snapshot {
    private final AtomicInteger owners = new AtomicInteger(1);

    boolean tryIncRef() {
      boolean retained = owners.getAndUpdate(count -> count == 0 ? 0 : count + 1) > 0;
      Thread.yield();
      return retained;
    }

    void decRef() {
      Thread.yield();
      owners.decrementAndGet();
    }

    void query() {
      if (owners.get() <= 0) {
        throw new AssertionError("dead");
      }
    }
  }
}
