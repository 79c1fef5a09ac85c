package samples.libraries;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.index.SlowCodecReaderWrapper;
import org.apache.lucene.index.SoftDeletesDirectoryReaderWrapper;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.SearcherManager;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;

/** Searches that race with updates, merges and refreshes of an index on disk. */
public final class LuceneTraffic {
  private LuceneTraffic() {}

  public static void main(String[] args) throws Exception {
    Busy.printJar(IndexReader.class);
    try (Directory directory = FSDirectory.open(Path.of("index"));
        IndexWriter writer = new IndexWriter(directory, config());
        SearcherManager manager = new SearcherManager(writer, null)) {
      System.out.println(
          Busy.onThreads(worker -> worker < 2 ? update(writer, manager, worker) : search(manager)));
      writer.forceMerge(1);
      writer.commit();
      System.out.println(copy(directory));
    }
  }

  private static IndexWriterConfig config() {
    Sort byRank = new Sort(new SortField("rank", SortField.Type.LONG));
    return new IndexWriterConfig().setSoftDeletesField("gone").setIndexSort(byRank);
  }

  private static long update(IndexWriter writer, SearcherManager manager, int worker)
      throws IOException {
    for (int i = 0; i < 40; i++) {
      Term id = new Term("id", worker + "-" + i % 15);
      Document document = new Document();
      document.add(new StringField("id", id.text(), Field.Store.YES));
      document.add(new NumericDocValuesField("rank", i));
      writer.softUpdateDocument(id, document, new NumericDocValuesField("gone", 1));
      manager.maybeRefreshBlocking();
    }
    return 40;
  }

  private static long search(SearcherManager manager) throws IOException {
    for (int i = 0; i < 2_000; i++) {
      IndexSearcher searcher = manager.acquire();
      try {
        searcher.search(new PrefixQuery(new Term("id", "1")), 3);
      } finally {
        manager.release(searcher);
      }
    }
    return 2_000;
  }

  /** The wrappers are never closed, as is usual. */
  private static int copy(Directory from) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(from);
        IndexWriter writer = new IndexWriter(new ByteBuffersDirectory(), config())) {
      DirectoryReader live = new SoftDeletesDirectoryReaderWrapper(reader, "gone");
      for (LeafReaderContext leaf : new MultiReader(live).leaves()) {
        writer.addIndexes(SlowCodecReaderWrapper.wrap(leaf.reader()));
      }
      return writer.getDocStats().numDocs;
    }
  }
}
