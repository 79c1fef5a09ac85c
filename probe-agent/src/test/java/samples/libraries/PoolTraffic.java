package samples.libraries;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.apache.commons.pool2.BasePooledObjectFactory;
import org.apache.commons.pool2.PooledObject;
import org.apache.commons.pool2.impl.DefaultPooledObject;
import org.apache.commons.pool2.impl.DefaultPooledObjectInfo;
import org.apache.commons.pool2.impl.GenericObjectPool;
import samples.libraries.PoolMisuses.Codec;

/** Pools of one and of several, under an evictor, and pools of objects that are more than data. */
public final class PoolTraffic {
  /** Its own thread calls it while it idles. */
  static final class Session {
    private final ExecutorService heart = Executors.newSingleThreadExecutor();

    int beat() {
      return 1;
    }
  }

  private PoolTraffic() {}

  public static void main(String[] args) throws Exception {
    Busy.printJar(GenericObjectPool.class);
    System.out.println(share(1) + " " + share(3));
    try (var sessions = poolOf(Session::new);
        var buffers = poolOf(() -> Unpooled.wrappedBuffer(new byte[8]))) {
      Session session = sessions.borrowObject();
      sessions.returnObject(session);
      System.out.println(session.heart.submit(session::beat).get());
      session.heart.shutdown();
      ByteBuf buffer = buffers.borrowObject();
      buffers.returnObject(buffer);
      System.out.println(buffer.release());
    }
  }

  private static long share(int size) throws Exception {
    try (var pool = new GenericObjectPool<>(new PoolMisuses.Codecs())) {
      pool.setMaxTotal(size);
      pool.setTestOnBorrow(true);
      pool.setTestOnReturn(true);
      pool.setTestWhileIdle(true);
      return Busy.onThreads(
          worker -> {
            long total = 0;
            for (int i = 0; i < 1_000; i++) {
              Codec codec = pool.borrowObject();
              total += codec.encode("item " + i);
              pool.returnObject(codec);
              if (i % 100 == 0) {
                pool.evict();
                pool.listAllObjects().forEach(DefaultPooledObjectInfo::getPooledObjectToString);
              }
            }
            return total;
          });
    }
  }

  private static <T> GenericObjectPool<T> poolOf(Supplier<T> maker) {
    return new GenericObjectPool<>(
        new BasePooledObjectFactory<T>() {
          @Override
          public T create() {
            return maker.get();
          }

          @Override
          public PooledObject<T> wrap(T object) {
            return new DefaultPooledObject<>(object);
          }
        });
  }
}
