// source: bookkeeper#3983
// buggy: org.slf4j:slf4j-nop:1.7.36+org.apache.bookkeeper:bookkeeper-server:4.16.1
// fixed: org.slf4j:slf4j-nop:1.7.36+org.apache.bookkeeper:bookkeeper-server:4.16.4
// expect: leak
// guilty: org.apache.bookkeeper.bookie.storage.directentrylogger.DirectReader.<init>
import io.netty.buffer.PooledByteBufAllocator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.*;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.bookkeeper.bookie.storage.directentrylogger.DirectEntryLogger;
import org.apache.bookkeeper.common.util.nativeio.NativeIOImpl;
import org.apache.bookkeeper.slogger.Slogger;
import org.apache.bookkeeper.stats.NullStatsLogger;

/** An entry log is asked for an entry in a file that does not exist. */
public class BookKeeperLogFileMissing {
  static final int MEBIBYTE = 1 << 20;

  public static void main(String[] args) throws Exception {
    ExecutorService disk = Executors.newCachedThreadPool();
    try (DirectEntryLogger log =
        new DirectEntryLogger(
            Files.createTempDirectory(Path.of("."), "ledgers").toFile(),
            new AtomicInteger()::incrementAndGet,
            new NativeIOImpl(),
            PooledByteBufAllocator.DEFAULT,
            disk,
            disk,
            MEBIBYTE,
            1024,
            MEBIBYTE,
            MEBIBYTE,
            64 * 1024,
            1,
            300,
            Slogger.NULL,
            NullStatsLogger.INSTANCE)) {
      long placeInSeventhFile = 7L << 32 | 4100;
      log.readEntry(1, 0, placeInSeventhFile).release();
    } catch (IOException e) {
      System.out.println(e.getMessage());
    } finally {
      disk.shutdown();
    }
  }
}
