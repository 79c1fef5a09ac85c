// buggy: org.apache.lucene:lucene-core:9.12.3
// expect: leak
// guilty: LuceneSearcherKept$Search.count
import java.io.IOException;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.SearcherManager;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;

/** A search acquires a searcher and never releases it. */
public class LuceneSearcherKept {
  static class Search {
    static int count(SearcherManager searchers) throws IOException {
      return searchers.acquire().count(new MatchAllDocsQuery());
    }
  }

  public static void main(String[] args) throws IOException {
    try (Directory index = new ByteBuffersDirectory();
        IndexWriter writer = new IndexWriter(index, new IndexWriterConfig())) {
      writer.addDocument(new Document());
      try (SearcherManager searchers = new SearcherManager(writer, null)) {
        System.out.println(Search.count(searchers));
      }
    }
  }
}
