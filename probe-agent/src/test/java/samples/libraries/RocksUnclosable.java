package samples.libraries;

import org.rocksdb.Options;
import org.rocksdb.RocksDB;

/** Closes one object whose close frees nothing and drops it, and keeps another for good. */
public final class RocksUnclosable {
  private static Options shared;

  private static final class Unclosable extends Options {
    @Override
    public void close() {}
  }

  private RocksUnclosable() {}

  public static void main(String[] args) {
    RocksDB.loadLibrary();
    shared = new Unclosable();
    leaks();
    shared.close();
  }

  private static void leaks() {
    new Unclosable().close();
  }
}
