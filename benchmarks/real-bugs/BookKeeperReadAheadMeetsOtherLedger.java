// source: bookkeeper#1488
// buggy: org.slf4j:slf4j-nop:1.7.36+org.apache.bookkeeper:bookkeeper-server:4.7.0
// fixed: org.slf4j:slf4j-nop:1.7.36+org.apache.bookkeeper:bookkeeper-server:4.7.1
// expect: over-release
// guilty:
// org.apache.bookkeeper.bookie.storage.ldb.SingleDirectoryDbLedgerStorage.fillReadAheadCache
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.bookkeeper.bookie.Bookie;
import org.apache.bookkeeper.bookie.LedgerStorage;
import org.apache.bookkeeper.bookie.storage.ldb.DbLedgerStorage;
import org.apache.bookkeeper.conf.ServerConfiguration;

/** An entry is read from a log in which the next entry belongs to another ledger. */
public class BookKeeperReadAheadMeetsOtherLedger {
  public static void main(String[] args) throws Exception {
    String folder = Files.createTempDirectory(Path.of("."), "bookie").toString();
    ServerConfiguration settings = new ServerConfiguration();
    settings.setAdvertisedAddress("127.0.0.1").setAllowLoopback(true).setZkServers(null);
    settings.setJournalDirName(folder).setLedgerDirNames(new String[] {folder});
    settings.setLedgerStorageClass(DbLedgerStorage.class.getName());
    settings.setDiskUsageThreshold(0.999f).setDiskUsageWarnThreshold(0.999f);
    // The storage never closes its Bloom filter, in either release.
    settings.setProperty("dbStorage_rocksDB_bloomFilterBitsPerKey", 0);
    LedgerStorage storage = new Bookie(settings).getLedgerStorage();
    try {
      for (long ledger = 1; ledger <= 2; ledger++) {
        storage.setMasterKey(ledger, new byte[0]);
        ByteBuf entry = Unpooled.buffer().writeLong(ledger).writeLong(0).writeZero(32);
        storage.addEntry(entry);
        entry.release();
      }
      storage.flush();
      ByteBuf entry = storage.getEntry(1, 0);
      System.out.println(entry.readableBytes() + " bytes");
      entry.release();
    } finally {
      storage.shutdown();
    }
  }
}
