package samples.libraries;

import java.util.ArrayList;
import java.util.List;
import org.rocksdb.AbstractComparator;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Cache;
import org.rocksdb.ColumnFamilyDescriptor;
import org.rocksdb.ColumnFamilyHandle;
import org.rocksdb.ColumnFamilyOptions;
import org.rocksdb.ComparatorOptions;
import org.rocksdb.DBOptions;
import org.rocksdb.LRUCache;
import org.rocksdb.OptimisticTransactionDB;
import org.rocksdb.Options;
import org.rocksdb.Range;
import org.rocksdb.ReadOptions;
import org.rocksdb.RemoveEmptyValueCompactionFilter;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.Slice;
import org.rocksdb.Snapshot;
import org.rocksdb.Transaction;
import org.rocksdb.WriteBatch;
import org.rocksdb.WriteBatchWithIndex;
import org.rocksdb.WriteOptions;
import org.rocksdb.util.BytewiseComparator;
import samples.Scenarios;

/** Bugs with RocksDB, most of which would crash the JVM. */
public final class RocksMisuses {
  private static final byte[] KEY = {1};
  private static Options options;

  private RocksMisuses() {}

  public static void main(String[] args) {
    Busy.printJar(RocksDB.class);
    RocksDB.loadLibrary();
    try (Options shared = new Options()) {
      options = shared.setCreateIfMissing(true);
      Scenarios.run(RocksMisuses.class);
    }
  }

  public static void readsClosedDatabase() throws RocksDBException {
    RocksDB db = RocksDB.open(options, "db"); // born
    db.close(); // freed
    db.close();
    db.get(KEY); // used
  }

  public static void passesClosedOptions() throws RocksDBException {
    try (RocksDB db = RocksDB.open(options, "db")) {
      ReadOptions reading = new ReadOptions(); // born
      reading.close(); // freed
      db.get(reading, KEY); // used
    }
  }

  public static void opensWithClosedOptions() throws RocksDBException {
    Options closed = new Options(); // born
    closed.close(); // freed
    RocksDB.open(closed, "db"); // used
  }

  public static void opensWithClosedFamilyOptions() throws RocksDBException {
    ColumnFamilyOptions closed = new ColumnFamilyOptions(); // born
    closed.close(); // freed
    var families = List.of(new ColumnFamilyDescriptor(RocksDB.DEFAULT_COLUMN_FAMILY, closed));
    RocksDB.open("db", families, new ArrayList<>()); // used
  }

  public static void passesClosedFamilyInList() throws RocksDBException {
    try (RocksDB db = RocksDB.open(options, "families")) {
      var family = db.createColumnFamily(new ColumnFamilyDescriptor(KEY)); // born
      family.close(); // freed
      db.multiGetAsList(List.of(family), List.of(KEY)); // used
    }
  }

  public static void iteratesClosedDatabase() throws RocksDBException {
    RocksDB db = RocksDB.open(options, "iterated"); // born
    try (RocksIterator iterator = db.newIterator()) {
      db.close(); // freed
      iterator.seekToFirst(); // used
    }
  }

  public static void releasesSnapshotTwice() throws RocksDBException {
    try (RocksDB db = RocksDB.open(options, "db")) {
      Snapshot snapshot = db.getSnapshot(); // born
      db.releaseSnapshot(snapshot); // freed
      db.releaseSnapshot(snapshot); // used
    }
  }

  public static void readsAtReleasedSnapshot() throws RocksDBException {
    try (RocksDB db = RocksDB.open(options, "db");
        ReadOptions reading = new ReadOptions()) {
      Snapshot snapshot = db.getSnapshot(); // born
      reading.setSnapshot(snapshot);
      db.releaseSnapshot(snapshot); // freed
      db.get(reading, KEY); // used
    }
  }

  public static void movesBaseOfClosedIterator() throws RocksDBException {
    try (RocksDB db = RocksDB.open(options, "db");
        WriteBatchWithIndex batch = new WriteBatchWithIndex(true)) {
      RocksIterator base = db.newIterator();
      RocksIterator merged = batch.newIteratorWithBase(base); // born
      merged.close(); // freed
      base.seekToFirst(); // used
    }
  }

  public static void readsClosedSlice() {
    Slice slice = new Slice("bound"); // born
    slice.close(); // freed
    slice.data(); // used
  }

  public static void movesOneOfSeveralIterators() throws RocksDBException {
    try (RocksDB db = RocksDB.open(options, "db")) {
      RocksIterator rows = db.newIterators(List.of(db.getDefaultColumnFamily())).get(0); // born
      rows.close(); // freed
      rows.seekToFirst(); // used
    }
  }

  public static void configuresWithCacheClosedSince() {
    Cache cache = new LRUCache(1 << 20); // born
    BlockBasedTableConfig table = new BlockBasedTableConfig().setBlockCache(cache);
    cache.close(); // freed
    options.setTableFormatConfig(table); // used
  }

  public static void measuresRangeWithClosedEnd() throws RocksDBException {
    try (RocksDB db = RocksDB.open(options, "db");
        Slice start = new Slice("a")) {
      Slice end = new Slice("z"); // born
      Range range = new Range(start, end);
      end.close(); // freed
      db.getApproximateMemTableStats(range); // used
    }
  }

  public static void iteratesClosedTransaction() throws RocksDBException {
    try (OptimisticTransactionDB db = OptimisticTransactionDB.open(options, "db");
        WriteOptions writing = new WriteOptions();
        ReadOptions reading = new ReadOptions()) {
      Transaction transaction = db.beginTransaction(writing); // born
      try (RocksIterator rows = transaction.getIterator(reading, db.getDefaultColumnFamily())) {
        transaction.close(); // freed
        rows.seekToFirst(); // used
      }
    }
  }

  public static void scansPastClosedBound() throws RocksDBException {
    Slice bound = new Slice("m"); // born
    try (RocksDB db = RocksDB.open(options, "db");
        ReadOptions reading = new ReadOptions().setIterateUpperBound(bound);
        RocksIterator rows = db.newIterator(reading)) {
      reading.setIterateUpperBound(null);
      bound.close(); // freed
      rows.seekToFirst(); // used
    }
  }

  public static void scansTransactionWithCopyOfBound() throws RocksDBException {
    Slice bound = new Slice("m"); // born
    try (OptimisticTransactionDB db = OptimisticTransactionDB.open(options, "db");
        WriteOptions writing = new WriteOptions();
        ReadOptions first = new ReadOptions().setIterateLowerBound(bound);
        ReadOptions copy = new ReadOptions(first);
        Transaction transaction = db.beginTransaction(writing);
        RocksIterator rows = transaction.getIterator(copy, db.getDefaultColumnFamily())) {
      bound.close(); // freed
      rows.seekToLast(); // used
    }
  }

  public static void writesWithClosedComparator() throws RocksDBException {
    try (ComparatorOptions comparing = new ComparatorOptions()) {
      AbstractComparator order = new BytewiseComparator(comparing); // born
      try (Options sorted = new Options(options).setComparator(order);
          RocksDB db = RocksDB.open(sorted, "sorted")) {
        order.close(); // freed
        db.put(KEY, KEY); // used
      }
    }
  }

  public static void opensFamilyWithClosedComparator() throws RocksDBException {
    try (ComparatorOptions comparing = new ComparatorOptions();
        ColumnFamilyOptions family = new ColumnFamilyOptions()) {
      AbstractComparator order = new BytewiseComparator(comparing); // born
      var families = List.of(new ColumnFamilyDescriptor(KEY, family.setComparator(order)));
      order.close(); // freed
      RocksDB.open("db", families, new ArrayList<>()); // used
    }
  }

  public static void compactsFamilyWithClosedFilter() throws RocksDBException {
    List<ColumnFamilyHandle> handles = new ArrayList<>();
    var filter = new RemoveEmptyValueCompactionFilter(); // born
    try (ColumnFamilyOptions family = new ColumnFamilyOptions().setCompactionFilter(filter);
        DBOptions creating = new DBOptions(options);
        RocksDB db =
            RocksDB.open(
                creating,
                "filtered",
                List.of(new ColumnFamilyDescriptor(RocksDB.DEFAULT_COLUMN_FAMILY, family)),
                handles)) {
      filter.close(); // freed
      db.compactRange(handles.get(0)); // used
    }
  }

  public static void leaks() {
    new WriteBatch();
  }
}
