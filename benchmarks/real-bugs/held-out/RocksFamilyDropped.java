// source: rocksdb#4770
// buggy: org.rocksdb:rocksdbjni:5.17.2
// fixed: org.rocksdb:rocksdbjni:6.0.1
// expect: leak
// guilty: org.rocksdb.RocksDB.dropColumnFamily
import java.nio.file.Files;
import org.rocksdb.*;

/** A column family is created, written to, dropped and closed. */
public class RocksFamilyDropped {
  public static void main(String[] args) throws Exception {
    RocksDB.loadLibrary();
    try (Options options = new Options().setCreateIfMissing(true);
        ColumnFamilyOptions layout = new ColumnFamilyOptions();
        RocksDB shop = RocksDB.open(options, Files.createTempDirectory("shop").toString());
        ColumnFamilyHandle offers =
            shop.createColumnFamily(new ColumnFamilyDescriptor("offers".getBytes(), layout))) {
      shop.put(offers, "tea".getBytes(), "12".getBytes());
      shop.dropColumnFamily(offers);
    }
  }
}
