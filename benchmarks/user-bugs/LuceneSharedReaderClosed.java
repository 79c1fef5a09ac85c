// buggy: org.apache.lucene:lucene-core:9.12.3
// expect: over-release
// guilty: LuceneSharedReaderClosed$Search.count
import java.io.IOException;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.SearcherManager;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;

/** A search closes the reader that it shares, and releases its searcher too. */
public class LuceneSharedReaderClosed {
  static class Search {
    static int count(SearcherManager searchers) throws IOException {
      IndexSearcher searcher = searchers.acquire();
      try {
        int found = searcher.count(new MatchAllDocsQuery());
        searcher.getIndexReader().close();
        return found;
      } finally {
        searchers.release(searcher);
      }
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
