// source: lucene FilterDirectoryReader.doClose
// buggy: org.apache.lucene:lucene-core:5.2.1
// fixed: org.apache.lucene:lucene-core:5.3.0
// expect: use-after-release
// guilty: org.apache.lucene.index.FilterDirectoryReader.doClose
import java.io.IOException;
import org.apache.lucene.document.*;
import org.apache.lucene.index.*;
import org.apache.lucene.store.*;

/** A request takes a reference to a shared reader and reads through a wrapper with a deadline. */
public class LuceneSharedReaderWrapped {
  public static void main(String[] args) throws IOException {
    Directory index = new RAMDirectory();
    try (IndexWriter writer = new IndexWriter(index, new IndexWriterConfig(null))) {
      Document tea = new Document();
      tea.add(new StoredField("name", "tea"));
      writer.addDocument(tea);
    }
    DirectoryReader shared = DirectoryReader.open(index);
    try {
      shared.incRef();
      try (DirectoryReader timed =
          ExitableDirectoryReader.wrap(shared, new QueryTimeoutImpl(60_000))) {
        System.out.println(timed.document(0).get("name"));
      }
      System.out.println(shared.document(0).get("name"));
    } finally {
      shared.decRef();
    }
  }
}
