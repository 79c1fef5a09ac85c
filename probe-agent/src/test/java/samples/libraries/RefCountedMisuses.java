package samples.libraries;

import org.elasticsearch.core.AbstractRefCounted;
import org.opensearch.common.bytes.ReleasableBytesReference;
import org.opensearch.core.common.bytes.BytesArray;
import samples.Scenarios;

/** Bugs with the counted objects of Elasticsearch and OpenSearch. */
public final class RefCountedMisuses {
  private RefCountedMisuses() {}

  public static void main(String[] args) {
    Busy.printJar(AbstractRefCounted.class);
    Busy.printJar(ReleasableBytesReference.class);
    Scenarios.run(RefCountedMisuses.class);
  }

  public static void decrementsTwice() {
    AbstractRefCounted counted = AbstractRefCounted.of(() -> {}); // born
    counted.mustIncRef();
    counted.decRef();
    counted.decRef(); // freed
    counted.decRef(); // used
  }

  public static void incrementsLate() {
    AbstractRefCounted counted = AbstractRefCounted.of(() -> {}); // born
    counted.decRef(); // freed
    counted.incRef(); // used
  }

  public static void readsReleasedBytes() {
    var bytes = new ReleasableBytesReference(new BytesArray("request"), () -> {}); // born
    bytes.retainedSlice(0, 3).close();
    bytes.close(); // freed
    bytes.utf8ToString(); // used
  }

  public static void closesBytesTwice() {
    var bytes = new ReleasableBytesReference(new BytesArray("request"), () -> {}); // born
    bytes.close(); // freed
    bytes.close(); // used
  }

  public static void leaks() {
    AbstractRefCounted.of(() -> {}).incRef();
  }
}
