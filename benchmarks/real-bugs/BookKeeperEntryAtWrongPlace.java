// source: bookkeeper#4135
// buggy: org.slf4j:slf4j-nop:1.7.36+org.apache.bookkeeper:bookkeeper-server:4.16.3
// fixed: org.slf4j:slf4j-nop:1.7.36+org.apache.bookkeeper:bookkeeper-server:4.16.4
// expect: leak
// guilty:
// org.apache.bookkeeper.bookie.storage.directentrylogger.DirectEntryLogger.internalReadEntry
import io.netty.buffer.*;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.*;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.bookkeeper.bookie.storage.directentrylogger.DirectEntryLogger;
import org.apache.bookkeeper.common.util.nativeio.NativeIOImpl;
import org.apache.bookkeeper.slogger.Slogger;
import org.apache.bookkeeper.stats.NullStatsLogger;

/** An entry log is asked for an entry at a place that holds another one. */
public class BookKeeperEntryAtWrongPlace {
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
      ByteBuf entry = Unpooled.buffer().writeLong(1).writeLong(0).writeZero(32);
      long place = log.addEntry(1, entry);
      entry.release();
      log.flush();
      try {
        log.readEntry(1, 5, place).release();
      } catch (IOException e) {
        System.out.println(e.getMessage());
      }
    } finally {
      disk.shutdown();
    }
  }
}
