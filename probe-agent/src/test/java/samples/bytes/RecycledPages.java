package samples.bytes;

import java.io.IOException;
import org.opensearch.common.io.stream.BytesStreamOutput;
import org.opensearch.common.io.stream.ReleasableBytesStreamOutput;
import org.opensearch.common.recycler.Recycler;
import org.opensearch.common.settings.Settings;
import org.opensearch.common.util.BigArrays;
import org.opensearch.common.util.LongArray;
import org.opensearch.common.util.PageCacheRecycler;
import org.opensearch.core.common.bytes.BytesReference;
import samples.Scenarios;
import samples.libraries.Busy;

/** Busy and correct use of OpenSearch's pages and big arrays, and then bugs with them. */
public final class RecycledPages {
  private static final int PAGE = PageCacheRecycler.BYTE_PAGE_SIZE;
  private static final PageCacheRecycler PAGES = new PageCacheRecycler(Settings.EMPTY);
  private static final BigArrays ARRAYS = new BigArrays(PAGES, null, "request");

  private RecycledPages() {}

  public static void main(String[] args) throws Exception {
    Busy.printJar(BigArrays.class);
    System.out.println("sum " + Busy.onThreads(worker -> work()));
    Scenarios.run(RecycledPages.class);
  }

  public static void readsClosedArray() {
    LongArray counts = ARRAYS.newLongArray(PAGE); // born
    counts.close(); // freed
    counts.get(0); // used
  }

  public static void writesOutgrownArray() {
    LongArray counts = ARRAYS.newLongArray(PAGE / Long.BYTES); // born
    ARRAYS.grow(counts, PAGE).close(); // freed
    counts.increment(0, 1); // used
  }

  public static void readsPagedBytes() throws IOException {
    var out = new ReleasableBytesStreamOutput(2 * PAGE, ARRAYS); // born
    out.write(Busy.bytes(2 * PAGE));
    BytesReference bytes = out.bytes().slice(8, PAGE);
    out.close(); // freed
    bytes.get(0); // used
  }

  public static void readsViewOfReusedPage() throws IOException {
    var out = new ReleasableBytesStreamOutput(PAGE, ARRAYS); // born
    out.write(Busy.bytes(64));
    BytesReference bytes = out.bytes().slice(8, 8);
    out.close(); // freed
    ARRAYS.newByteArray(PAGE).set(8, (byte) 1);
    bytes.utf8ToString(); // used
  }

  public static void closesPageTwice() {
    Recycler.V<byte[]> page = PAGES.bytePage(false); // born
    page.close(); // freed
    page.close(); // used
  }

  private static long work() throws IOException {
    long sum = 0;
    for (int i = 1; i <= 100; i++) {
      LongArray counts = ARRAYS.grow(ARRAYS.newLongArray(i * 20L), i * 100L);
      sum += counts.increment(i, i);
      counts.close();
      counts.close();
      sum += counts.size() > 0 && counts.ramBytesUsed() > 0 ? 1 : 0;

      byte[] message = Busy.bytes(i * 400);
      try (var recycling = new ReleasableBytesStreamOutput(ARRAYS)) {
        recycling.write(message);
        sum += recycling.bytes().slice(1, i).utf8ToString().length();
      }
      BytesStreamOutput plain = new BytesStreamOutput();
      plain.write(message);
      plain.close();
      sum += plain.bytes().utf8ToString().length();
    }
    return sum;
  }
}
