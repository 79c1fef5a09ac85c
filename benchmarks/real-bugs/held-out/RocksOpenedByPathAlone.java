// source: rocksdb#11221
// buggy: org.rocksdb:rocksdbjni:8.6.7
// fixed: org.rocksdb:rocksdbjni:8.8.1
// expect: leak
// guilty: org.rocksdb.RocksDB.open
import java.nio.file.Files;
import org.rocksdb.RocksDB;

/** A database is opened with no options, takes one value and is closed. */
public class RocksOpenedByPathAlone {
  public static void main(String[] args) throws Exception {
    try (RocksDB prices = RocksDB.open(Files.createTempDirectory("prices").toString())) {
      prices.put("tea".getBytes(), "12".getBytes());
    }
  }
}
