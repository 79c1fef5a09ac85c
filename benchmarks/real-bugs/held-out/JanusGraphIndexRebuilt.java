// source: janusgraph#1644
// buggy: org.janusgraph:janusgraph-lucene:0.4.0 org.slf4j:slf4j-nop:1.7.36
// fixed: org.janusgraph:janusgraph-lucene:0.4.1 org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: org.janusgraph.diskstorage.lucene.LuceneIndex.restore
import java.nio.file.Files;
import java.util.*;
import org.janusgraph.diskstorage.BaseTransaction;
import org.janusgraph.diskstorage.configuration.*;
import org.janusgraph.diskstorage.indexing.*;
import org.janusgraph.diskstorage.lucene.LuceneIndex;
import org.janusgraph.diskstorage.util.StandardBaseTransactionConfig;
import org.janusgraph.diskstorage.util.time.TimestampProviders;
import org.janusgraph.graphdb.configuration.GraphDatabaseConfiguration;

/** A graph's search index is brought up to date about a vertex that no longer exists. */
public class JanusGraphIndexRebuilt {
  public static void main(String[] args) throws Exception {
    ModifiableConfiguration settings = GraphDatabaseConfiguration.buildGraphConfiguration();
    String folder = Files.createTempDirectory("index").toString();
    settings.set(GraphDatabaseConfiguration.INDEX_DIRECTORY, folder, "search");
    IndexProvider index = new LuceneIndex(settings.restrictTo("search"));
    try {
      BaseTransaction repair =
          index.beginTransaction(StandardBaseTransactionConfig.of(TimestampProviders.MILLI));
      index.restore(Map.of("items", Map.of("tea", List.of())), new NoKeys(), repair);
      repair.commit();
    } finally {
      index.close();
    }
  }

  private static class NoKeys implements KeyInformation.IndexRetriever {
    @Override
    public KeyInformation get(String store, String key) {
      return null;
    }

    @Override
    public KeyInformation.StoreRetriever get(String store) {
      return key -> null;
    }
  }
}
