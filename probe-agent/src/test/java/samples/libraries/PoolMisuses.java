package samples.libraries;

import org.apache.commons.pool2.BaseKeyedPooledObjectFactory;
import org.apache.commons.pool2.BasePooledObjectFactory;
import org.apache.commons.pool2.PooledObject;
import org.apache.commons.pool2.impl.AbandonedConfig;
import org.apache.commons.pool2.impl.DefaultPooledObject;
import org.apache.commons.pool2.impl.GenericKeyedObjectPool;
import org.apache.commons.pool2.impl.GenericObjectPool;
import org.apache.commons.pool2.impl.SoftReferenceObjectPool;
import samples.Scenarios;

/** Bugs with objects from commons-pool2. */
public final class PoolMisuses {
  static final class Codec {
    private int calls;

    int encode(String text) {
      return text.length() + Math.min(0, calls++);
    }

    void reset() {
      calls = 0;
    }

    void closeAsBroken(GenericObjectPool<Codec> pool) throws Exception {
      pool.invalidateObject(this);
    }
  }

  /** Every callback uses the object, whether or not it is borrowed. */
  static final class Codecs extends BasePooledObjectFactory<Codec> {
    @Override
    public Codec create() {
      return new Codec();
    }

    @Override
    public PooledObject<Codec> wrap(Codec codec) {
      return new DefaultPooledObject<>(codec);
    }

    @Override
    public void activateObject(PooledObject<Codec> pooled) {
      pooled.getObject().reset();
    }

    @Override
    public boolean validateObject(PooledObject<Codec> pooled) {
      return pooled.getObject().encode("ping") == 4;
    }

    @Override
    public void passivateObject(PooledObject<Codec> pooled) {
      pooled.getObject().reset();
    }

    @Override
    public void destroyObject(PooledObject<Codec> pooled) {
      pooled.getObject().reset();
    }
  }

  static final class KeyedCodecs extends BaseKeyedPooledObjectFactory<String, Codec> {
    @Override
    public Codec create(String key) {
      return new Codec();
    }

    @Override
    public PooledObject<Codec> wrap(Codec codec) {
      return new DefaultPooledObject<>(codec);
    }

    @Override
    public void destroyObject(String key, PooledObject<Codec> pooled) {
      pooled.getObject().reset();
    }
  }

  private PoolMisuses() {}

  public static void main(String[] args) {
    Busy.printJar(GenericObjectPool.class);
    Scenarios.run(PoolMisuses.class);
  }

  public static void usesAfterNextBorrow() throws Exception {
    var pool = new GenericObjectPool<>(new Codecs());
    pool.addObject();
    pool.addObject();
    Codec mine = pool.borrowObject(); // born
    pool.returnObject(mine); // freed
    Codec theirs = pool.borrowObject();
    mine.encode("late"); // used
    pool.returnObject(theirs);
  }

  public static void returnsTwice() throws Exception {
    var pool = new GenericObjectPool<>(new Codecs());
    Codec codec = pool.borrowObject(); // born
    pool.returnObject(codec); // freed
    pool.returnObject(codec); // used
  }

  public static void returnsTwiceToWatchfulPool() throws Exception {
    var pool = new GenericObjectPool<>(new Codecs());
    pool.setAbandonedConfig(new AbandonedConfig());
    Codec codec = pool.borrowObject(); // born
    pool.returnObject(codec); // freed
    pool.returnObject(codec); // used
  }

  public static void usesInvalidated() throws Exception {
    var pool = new GenericKeyedObjectPool<>(new KeyedCodecs());
    Codec codec = pool.borrowObject("json"); // born
    pool.invalidateObject("json", codec); // freed
    codec.encode("late"); // used
  }

  public static void invalidatesTwice() throws Exception {
    var pool = new GenericObjectPool<>(new Codecs());
    Codec codec = pool.borrowObject(); // born
    codec.closeAsBroken(pool); // freed
    codec.closeAsBroken(pool); // used
  }

  public static void usesSoftlyPooled() throws Exception {
    var pool = new SoftReferenceObjectPool<>(new Codecs());
    Codec codec = pool.borrowObject(); // born
    pool.returnObject(codec); // freed
    codec.encode("late"); // used
  }

  @SuppressWarnings("deprecation") // Older versions have no Duration.
  public static void usesAbandoned() throws Exception {
    AbandonedConfig impatient = new AbandonedConfig();
    impatient.setRemoveAbandonedOnMaintenance(true);
    impatient.setRemoveAbandonedTimeout(-1);
    var pool = new GenericObjectPool<>(new Codecs());
    pool.setAbandonedConfig(impatient);
    Codec codec = pool.borrowObject(); // born
    pool.evict(); // freed
    codec.encode("late"); // used
    pool.returnObject(codec);
  }

  public static void leaks() throws Exception {
    new GenericObjectPool<>(new Codecs()).borrowObject();
  }
}
