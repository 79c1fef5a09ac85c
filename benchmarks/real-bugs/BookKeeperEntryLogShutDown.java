// source: bookkeeper#1703
// buggy: org.slf4j:slf4j-nop:1.7.36+org.apache.bookkeeper:bookkeeper-server:4.8.0
// fixed: org.slf4j:slf4j-nop:1.7.36+org.apache.bookkeeper:bookkeeper-server:4.8.1
// expect: over-release
// guilty: org.apache.bookkeeper.bookie.BufferedChannel.close
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.bookkeeper.bookie.EntryLogger;
import org.apache.bookkeeper.bookie.LedgerDirsManager;
import org.apache.bookkeeper.conf.ServerConfiguration;
import org.apache.bookkeeper.util.DiskChecker;

/** An entry log takes one entry and is shut down. */
public class BookKeeperEntryLogShutDown {
  public static void main(String[] args) throws Exception {
    Path folder = Files.createTempDirectory(Path.of("."), "ledgers");
    Files.createDirectory(folder.resolve("current"));
    ServerConfiguration settings = new ServerConfiguration();
    settings.setLedgerDirNames(new String[] {folder.toString()});
    settings.setEntryLogFilePreAllocationEnabled(false);
    LedgerDirsManager folders =
        new LedgerDirsManager(settings, settings.getLedgerDirs(), new DiskChecker(0.999f, 0.999f));
    EntryLogger log = new EntryLogger(settings, folders);
    ByteBuf entry = Unpooled.buffer().writeLong(1).writeLong(0).writeZero(32);
    System.out.println("Written at " + log.addEntry(1, entry, true));
    entry.release();
    log.shutdown();
  }
}
