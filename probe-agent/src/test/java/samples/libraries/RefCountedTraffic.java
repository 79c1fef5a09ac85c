package samples.libraries;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.elasticsearch.core.AbstractRefCounted;
import org.opensearch.common.bytes.ReleasableBytesReference;
import org.opensearch.core.common.bytes.BytesArray;

/** Readers that try to retain an object while others replace and release it. */
public final class RefCountedTraffic {
  private RefCountedTraffic() {}

  public static void main(String[] args) throws Exception {
    AtomicInteger closed = new AtomicInteger();
    var current = new AtomicReference<>(AbstractRefCounted.of(closed::incrementAndGet));
    long total =
        Busy.onThreads(
            worker -> {
              long length = 0;
              for (int i = 0; i < 3_000; i++) {
                AbstractRefCounted seen = current.get();
                if (seen.tryIncRef()) {
                  seen.decRef();
                }
                current.getAndSet(AbstractRefCounted.of(closed::incrementAndGet)).decRef();
                length += split(new BytesArray("request " + i));
              }
              return length;
            });
    current.get().decRef();
    System.out.println(total + " bytes, " + closed + " closed");
  }

  private static int split(BytesArray message) {
    ReleasableBytesReference whole = new ReleasableBytesReference(message, () -> {});
    try (ReleasableBytesReference head = whole.retainedSlice(0, 7)) {
      whole.close();
      return head.utf8ToString().length() + ReleasableBytesReference.wrap(message).length();
    }
  }
}
