// needs: org.apache.lucene:lucene-core:10.6.1 jdk25
// java: --enable-native-access=ALL-UNNAMED
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.*;
import java.util.logging.LogManager;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.*;
import org.apache.lucene.index.*;
import org.apache.lucene.search.*;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.IOUtils;

/** Searches memory-mapped segments on four threads while the index grows, merges and rolls back. */
public class LuceneMmap {
  public static void main(String[] args) throws Exception {
    LogManager.getLogManager().reset();
    Path folder = Files.createTempDirectory("index");
    ExecutorService threads = Executors.newFixedThreadPool(4);
    try (MMapDirectory directory = new MMapDirectory(folder)) {
      try (IndexWriter writer =
              new IndexWriter(directory, new IndexWriterConfig(new StandardAnalyzer()));
          SearcherManager searchers = new SearcherManager(writer, null)) {
        List<Future<Integer>> searches = new ArrayList<>();
        for (int id = 0; id < 4_000; id++) {
          writer.updateDocument(new Term("id", "" + id % 3_000), order(id));
          if (id % 100 == 99) {
            searchers.maybeRefreshBlocking();
            for (int i = 0; i < 4; i++) {
              searches.add(threads.submit(() -> fetchBest(searchers)));
            }
          }
        }
        writer.forceMerge(1);
        writer.commit();
        int fetched = 0;
        for (Future<Integer> search : searches) {
          fetched += search.get();
        }
        System.out.println("fetched " + fetched);
        writer.deleteAll();
        writer.rollback();
      }
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        Query cheap = IntPoint.newRangeQuery("price", 0, 9);
        System.out.println("cheap " + new IndexSearcher(reader, threads).count(cheap));
      }
    } finally {
      threads.shutdown();
      IOUtils.rm(folder);
    }
  }

  private static List<Field> order(int id) {
    return List.of(
        new StringField("id", "" + id % 3_000, Field.Store.YES),
        new TextField("text", "order of item" + id % 7, Field.Store.YES),
        new IntPoint("price", id % 100),
        new NumericDocValuesField("time", id));
  }

  private static int fetchBest(SearcherManager searchers) throws IOException {
    IndexSearcher searcher = searchers.acquire();
    try {
      Sort newest = new Sort(new SortField("time", SortField.Type.LONG, true));
      int fields = 0;
      for (ScoreDoc hit :
          searcher.search(new TermQuery(new Term("text", "item3")), 10, newest).scoreDocs) {
        fields += searcher.storedFields().document(hit.doc).getFields().size();
      }
      return fields;
    } finally {
      searchers.release(searcher);
    }
  }
}
