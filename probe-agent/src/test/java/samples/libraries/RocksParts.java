package samples.libraries;

import java.util.List;
import org.rocksdb.AbstractComparator;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.BloomFilter;
import org.rocksdb.BuiltinComparator;
import org.rocksdb.Cache;
import org.rocksdb.ColumnFamilyDescriptor;
import org.rocksdb.ColumnFamilyHandle;
import org.rocksdb.ColumnFamilyOptions;
import org.rocksdb.ComparatorOptions;
import org.rocksdb.Filter;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.ReadOptions;
import org.rocksdb.RemoveEmptyValueCompactionFilter;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.Slice;
import org.rocksdb.Snapshot;
import org.rocksdb.util.BytewiseComparator;

/** Parts that are closed as early as RocksDB allows, on several threads. */
final class RocksParts {
  private RocksParts() {}

  static long run() throws Exception {
    try (Options options = withSharedParts();
        RocksDB db = RocksDB.open(options, "parts")) {
      for (byte key = 0; key < 100; key++) {
        db.put(new byte[] {key}, new byte[] {key});
      }
      useFamilyAndDropIt(db);
      db.compactRange();
      return Busy.onThreads(worker -> scanPages(db));
    }
  }

  private static Options withSharedParts() {
    try (Cache cache = new LRUCache(1 << 20);
        Filter bloom = new BloomFilter();
        ComparatorOptions comparing = new ComparatorOptions();
        AbstractComparator replaced = new BytewiseComparator(comparing)) {
      return new Options()
          .setCreateIfMissing(true)
          .setComparator(replaced)
          .setComparator(BuiltinComparator.BYTEWISE_COMPARATOR)
          .setTableFormatConfig(
              new BlockBasedTableConfig().setBlockCache(cache).setFilterPolicy(bloom));
    }
  }

  private static void useFamilyAndDropIt(RocksDB db) throws RocksDBException {
    try (var filter = new RemoveEmptyValueCompactionFilter();
        ColumnFamilyOptions options = new ColumnFamilyOptions().setCompactionFilter(filter);
        ColumnFamilyHandle family =
            db.createColumnFamily(new ColumnFamilyDescriptor(new byte[] {1}, options))) {
      db.put(family, new byte[1], new byte[0]);
      db.compactRange(family);
      db.dropColumnFamily(family);
    }
  }

  private static long scanPages(RocksDB db) throws RocksDBException {
    long total = 0;
    try (ReadOptions reading = new ReadOptions()) {
      for (byte end = 1; end < 100; end++) {
        Slice bound = new Slice(new byte[] {end});
        Snapshot snapshot = db.getSnapshot();
        reading.setIterateUpperBound(bound).setSnapshot(snapshot);
        try (RocksIterator rows =
            db.newIterators(List.of(db.getDefaultColumnFamily()), reading).get(0)) {
          db.releaseSnapshot(snapshot);
          for (rows.seekToFirst(); rows.isValid(); rows.next()) {
            total += rows.key()[0];
          }
          bound.close();
          rows.status();
        }
        // A point read ignores the bounds.
        total += db.get(reading.setSnapshot(null), new byte[] {end})[0];
      }
    }
    return total;
  }
}
