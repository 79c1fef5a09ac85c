package samples.bytes;

import static samples.bytes.Lender.SIZE;

import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import samples.Scenarios;
import samples.libraries.Busy;

/** Busy and correct use of the pool that the argument names, and then bugs with new such pools. */
public final class LentBuffers {
  private static String poolName;

  private LentBuffers() {}

  public static void main(String[] args) throws Exception {
    poolName = args[0];
    Lender shared = Lender.named(poolName);
    System.out.println("sum " + Busy.onThreads(worker -> work(shared)));
    Scenarios.run(LentBuffers.class);
  }

  public static void writesReturned() throws Exception {
    Lender pool = Lender.named(poolName);
    ByteBuffer buffer = pool.lend(SIZE); // born
    pool.takeBack(buffer); // freed
    buffer.clear().putInt(1); // used
  }

  public static void sendsViewAfterReuse() throws Exception {
    Lender pool = Lender.named(poolName);
    ByteBuffer buffer = pool.lend(SIZE); // born
    ByteBuffer inFlight = buffer.putInt(1).duplicate().flip();
    pool.takeBack(buffer); // freed
    pool.lend(SIZE).putInt(2);
    new CRC32().update(inFlight); // used
  }

  public static void returnsTwice() throws Exception {
    Lender pool = Lender.named(poolName);
    ByteBuffer buffer = pool.lend(SIZE); // born
    pool.takeBack(buffer); // freed
    pool.takeBack(buffer); // used
  }

  private static long work(Lender pool) throws Exception {
    long sum = 0;
    for (int i = 0; i < 2_000; i++) {
      ByteBuffer buffer = pool.lend(i % 10 == 0 ? SIZE + 1 : SIZE);
      sum += buffer.putInt(i).duplicate().flip().slice().getInt();
      // Now and then a stranger goes back in its place, as when a batch has grown.
      pool.takeBack(i % 100 == 1 ? ByteBuffer.allocate(buffer.capacity()) : buffer);
    }
    return sum;
  }
}
