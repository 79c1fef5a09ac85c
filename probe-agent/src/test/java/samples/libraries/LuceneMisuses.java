package samples.libraries;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.SearcherManager;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import samples.Scenarios;

/** Bugs with Lucene's readers. */
public final class LuceneMisuses {
  private static final Directory INDEX = new ByteBuffersDirectory();
  private static final Term TERM = new Term("id", "1");

  private LuceneMisuses() {}

  public static void main(String[] args) throws IOException {
    Busy.printJar(IndexReader.class);
    try (IndexWriter writer = new IndexWriter(INDEX, new IndexWriterConfig())) {
      writer.addDocument(List.of(new StringField("id", "1", Field.Store.YES)));
    }
    Scenarios.run(LuceneMisuses.class);
  }

  public static void readsClosed() throws IOException {
    DirectoryReader reader = DirectoryReader.open(INDEX); // born
    reader.incRef();
    reader.close();
    reader.close();
    reader.decRef(); // freed
    reader.docFreq(TERM); // used
  }

  public static void givesBackTwice() throws IOException {
    SearcherManager manager = new SearcherManager(INDEX, null); // born
    IndexSearcher searcher = manager.acquire();
    manager.release(searcher);
    manager.release(searcher); // freed
    manager.close(); // used
  }

  public static void retainsLate() throws IOException {
    DirectoryReader reader = DirectoryReader.open(INDEX); // born
    reader.close(); // freed
    reader.tryIncRef();
    reader.incRef(); // used
  }

  public static int searchesByLuck() throws IOException {
    DirectoryReader reader = DirectoryReader.open(INDEX); // born
    IndexSearcher searcher = new IndexSearcher(reader);
    LeafReader segment = reader.leaves().get(0).reader();
    segment.incRef();
    reader.close(); // freed
    try (segment) {
      return searcher.count(new MatchAllDocsQuery()); // used
    }
  }

  public static void readsWrapperOfClosed() throws IOException {
    DirectoryReader first = DirectoryReader.open(INDEX); // born
    try (DirectoryReader second = DirectoryReader.open(INDEX)) {
      MultiReader both = new MultiReader(first, second);
      first.close(); // freed
      both.docFreq(TERM); // used
    }
  }

  public static void leaks() throws IOException {
    DirectoryReader.open(INDEX);
  }
}
