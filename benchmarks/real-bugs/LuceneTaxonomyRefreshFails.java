// source: lucene SearcherTaxonomyManager.refreshIfNeeded
// buggy: org.apache.lucene:lucene-facet:7.3.0
// fixed: org.apache.lucene:lucene-facet:7.4.0
// expect: leak
// guilty: org.apache.lucene.facet.taxonomy.SearcherTaxonomyManager.refreshIfNeeded
import java.io.IOException;
import org.apache.lucene.document.Document;
import org.apache.lucene.facet.taxonomy.SearcherTaxonomyManager;
import org.apache.lucene.facet.taxonomy.directory.DirectoryTaxonomyWriter;
import org.apache.lucene.index.*;
import org.apache.lucene.store.*;

/** The index has changed and the taxonomy's files are gone, so a refresh fails halfway. */
public class LuceneTaxonomyRefreshFails {
  public static void main(String[] args) throws IOException {
    Directory index = new RAMDirectory();
    Directory taxonomy = new RAMDirectory();
    new DirectoryTaxonomyWriter(taxonomy).close();
    try (IndexWriter writer = new IndexWriter(index, new IndexWriterConfig())) {
      writer.commit();
      try (SearcherTaxonomyManager searchers = new SearcherTaxonomyManager(index, taxonomy, null)) {
        writer.addDocument(new Document());
        writer.commit();
        for (String file : taxonomy.listAll()) {
          taxonomy.deleteFile(file);
        }
        searchers.maybeRefresh();
      } catch (IndexNotFoundException gone) {
        System.out.println("no taxonomy");
      }
    }
  }
}
