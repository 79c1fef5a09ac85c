// source: LUCENE-5262
// buggy: org.apache.lucene:lucene-core:4.5.0
// fixed: org.apache.lucene:lucene-core:4.5.1
// expect: leak
// guilty: org.apache.lucene.index.StandardDirectoryReader.open
import java.io.IOException;
import org.apache.lucene.document.*;
import org.apache.lucene.index.*;
import org.apache.lucene.store.*;
import org.apache.lucene.util.Version;

/** Two tries to open a reader on a writer fail, since its second segment cannot be read. */
public class LuceneLiveReaderFailsTwice extends RAMDirectory {
  private boolean failing;

  public static void main(String[] args) throws IOException {
    IndexWriterConfig config = new IndexWriterConfig(Version.LUCENE_45, null);
    try (LuceneLiveReaderFailsTwice index = new LuceneLiveReaderFailsTwice();
        IndexWriter writer = new IndexWriter(index, config)) {
      for (String name : new String[] {"tea", "rice"}) {
        Document item = new Document();
        item.add(new StoredField("name", name));
        writer.addDocument(item);
        writer.commit();
      }
      index.failing = true;
      for (int attempt = 0; attempt < 2; attempt++) {
        try (DirectoryReader reader = DirectoryReader.open(writer, false)) {
          System.out.println(reader.numDocs());
        } catch (IOException unreadable) {
          System.out.println("unreadable");
        }
      }
      index.failing = false;
    }
  }

  @Override
  public IndexInput openInput(String name, IOContext context) throws IOException {
    if (failing && name.startsWith("_1")) {
      throw new IOException("Too many open files");
    }
    return super.openInput(name, context);
  }
}
