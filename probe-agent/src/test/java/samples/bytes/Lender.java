package samples.bytes;

import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import org.apache.kafka.clients.producer.internals.BufferPool;
import org.apache.kafka.common.metrics.Metrics;
import org.apache.kafka.common.utils.Time;
import samples.libraries.Busy;

/** A library's pool of plain buffers. */
interface Lender {
  int SIZE = 4096;

  ByteBuffer lend(int size) throws Exception;

  void takeBack(ByteBuffer buffer) throws Exception;

  /** The name is "kafka", or that of one of Jetty's pools. */
  static Lender named(String name) throws ReflectiveOperationException {
    return name.equals("kafka") ? new OfKafka() : new OfJetty(name);
  }

  /** So small that threads have to wait for one another's buffers. */
  final class OfKafka implements Lender {
    private final BufferPool pool = new BufferPool(3 * SIZE, SIZE, new Metrics(), Time.SYSTEM, "");

    OfKafka() {
      Busy.printJar(BufferPool.class);
    }

    @Override
    public ByteBuffer lend(int size) throws InterruptedException {
      return pool.allocate(size, Long.MAX_VALUE);
    }

    @Override
    public void takeBack(ByteBuffer buffer) {
      pool.deallocate(buffer);
    }
  }

  /** By reflection, since the samples are compiled against Jetty 12. */
  final class OfJetty implements Lender {
    private final Object pool;
    private final Method acquire;
    private final Method release;

    OfJetty(String name) throws ReflectiveOperationException {
      Class<?> type = Class.forName("org.eclipse.jetty.io." + name);
      Busy.printJar(type);
      pool = type.getConstructor().newInstance();
      acquire = type.getMethod("acquire", int.class, boolean.class);
      release = type.getMethod("release", ByteBuffer.class);
    }

    @Override
    public ByteBuffer lend(int size) throws ReflectiveOperationException {
      return ((ByteBuffer) acquire.invoke(pool, size, true)).clear();
    }

    @Override
    public void takeBack(ByteBuffer buffer) throws ReflectiveOperationException {
      release.invoke(pool, buffer);
    }
  }
}
