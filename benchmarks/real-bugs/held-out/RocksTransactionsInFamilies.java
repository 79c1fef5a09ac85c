// source: rocksdb#12417
// buggy: org.rocksdb:rocksdbjni:9.0.0
// fixed: org.rocksdb:rocksdbjni:9.1.0
// expect: leak
// guilty: org.rocksdb.OptimisticTransactionDB.open org.rocksdb.OptimisticTransactionDB.close
import java.nio.file.Files;
import java.util.*;
import org.rocksdb.*;

/** A transactional database is opened with its column families, which are left to its close. */
public class RocksTransactionsInFamilies {
  public static void main(String[] args) throws Exception {
    RocksDB.loadLibrary();
    String folder = Files.createTempDirectory("prices").toString();
    List<ColumnFamilyHandle> families = new ArrayList<>();
    try (DBOptions options = new DBOptions().setCreateIfMissing(true);
        ColumnFamilyOptions layout = new ColumnFamilyOptions();
        OptimisticTransactionDB prices =
            OptimisticTransactionDB.open(
                options,
                folder,
                List.of(new ColumnFamilyDescriptor(RocksDB.DEFAULT_COLUMN_FAMILY, layout)),
                families)) {
      prices.put(families.get(0), "tea".getBytes(), "12".getBytes());
    }
  }
}
