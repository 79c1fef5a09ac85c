package samples.libraries;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import org.rocksdb.AbstractEventListener;
import org.rocksdb.ColumnFamilyDescriptor;
import org.rocksdb.ColumnFamilyHandle;
import org.rocksdb.DBOptions;
import org.rocksdb.FlushJobInfo;
import org.rocksdb.RateLimiter;
import org.rocksdb.ReadOptions;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.Slice;
import org.rocksdb.Snapshot;
import org.rocksdb.Transaction;
import org.rocksdb.TransactionDB;
import org.rocksdb.TransactionDBOptions;
import org.rocksdb.WBWIRocksIterator;
import org.rocksdb.WriteBatchWithIndex;
import org.rocksdb.WriteOptions;

/** Batches, snapshots, iterators, transactions and callbacks, on several threads. */
public final class RocksTraffic {
  private RocksTraffic() {}

  public static void main(String[] args) throws Exception {
    RocksDB.loadLibrary();
    System.out.println(RocksParts.run());
    for (int round = 0; round < 2; round++) {
      List<ColumnFamilyHandle> families = new ArrayList<>();
      try (Flushes listener = new Flushes();
          DBOptions options = options(listener);
          TransactionDBOptions transactions = new TransactionDBOptions();
          TransactionDB db = TransactionDB.open(options, transactions, "db", named(), families)) {
        ColumnFamilyHandle family = families.get(families.size() - 1);
        System.out.println(Busy.onThreads(worker -> write(db, family, worker) + scan(db, family)));
        db.compactRange(family);
        System.out.println(new String(family.getDescriptor().getName(), UTF_8));
        db.getEnv().close();
        db.put(db.getDefaultColumnFamily(), key(0, 0), key(0, 0));
        db.newIterators(List.of(family)).forEach(RocksIterator::close);
        families.get(0).close();
        db.destroyColumnFamilyHandle(families.get(0));
        family.close();
      }
    }
    try (RocksDB reopened = RocksDB.open("db", named(), new ArrayList<>())) {
      System.out.println(reopened.get(key(0, 0)).length);
    }
    try (RocksDB plain = RocksDB.open("plain")) {
      // This handle is only lent, so closing it does nothing.
      plain.getDefaultColumnFamily().close();
      plain.put(plain.getDefaultColumnFamily(), key(0, 0), key(0, 0));
    }
  }

  /** The database shares the limiter, so it may be closed early. */
  private static DBOptions options(Flushes listener) {
    try (RateLimiter limiter = new RateLimiter(1 << 30)) {
      return new DBOptions()
          .setCreateIfMissing(true)
          .setCreateMissingColumnFamilies(true)
          .setRateLimiter(limiter)
          .setListeners(List.of(listener));
    }
  }

  private static List<ColumnFamilyDescriptor> named() {
    return List.of(
        new ColumnFamilyDescriptor(RocksDB.DEFAULT_COLUMN_FAMILY),
        new ColumnFamilyDescriptor("orders".getBytes(UTF_8)));
  }

  private static long write(TransactionDB db, ColumnFamilyHandle family, int worker)
      throws RocksDBException {
    long total = 0;
    try (WriteOptions writing = new WriteOptions();
        ReadOptions reading = new ReadOptions()) {
      for (int i = 0; i < 100; i++) {
        try (Transaction transaction = db.beginTransaction(writing)) {
          transaction.setSnapshot();
          transaction.put(family, key(worker, i), key(worker, i));
          total += transaction.getWriteBatch().count();
          transaction.commit();
        }
        Snapshot snapshot = db.getSnapshot();
        total += db.get(family, reading.setSnapshot(snapshot), key(worker, i)).length;
        db.releaseSnapshot(i % 2 == 0 ? snapshot : reading.snapshot());
        reading.setFillCache(false).setSnapshot(null);
        total += db.get(family, reading, key(worker, i)).length;
      }
    }
    return total;
  }

  private static long scan(RocksDB db, ColumnFamilyHandle family) throws RocksDBException {
    try (WriteBatchWithIndex batch = new WriteBatchWithIndex(true);
        Slice bound = new Slice("0");
        ReadOptions reading = new ReadOptions().setIterateUpperBound(bound)) {
      batch.put(family, "!".getBytes(UTF_8), key(0, 0));
      try (RocksIterator base = db.newIterator(family, reading);
          RocksIterator merged = batch.newIteratorWithBase(family, base);
          WBWIRocksIterator entries = batch.newIterator(family)) {
        merged.seekToFirst();
        entries.seekToFirst();
        return (long) merged.value().length + entries.entry().getKey().size();
      }
    }
  }

  private static byte[] key(int worker, int number) {
    return (worker + "-" + number).getBytes(UTF_8);
  }

  private static final class Flushes extends AbstractEventListener {
    @Override
    public void onFlushCompleted(RocksDB db, FlushJobInfo flush) {
      db.getLatestSequenceNumber();
    }
  }
}
