// source: MINDEXER-70
// buggy: org.apache.maven.indexer:indexer-core:5.1.0 org.sonatype.sisu:sisu-inject-plexus:2.3.0
// fixed: org.apache.maven.indexer:indexer-core:5.1.1 org.sonatype.sisu:sisu-inject-plexus:2.3.0
// expect: leak
// guilty: org.apache.maven.index.DefaultSearchEngine.searchIteratorPaged
import java.util.List;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.*;
import org.apache.lucene.store.RAMDirectory;
import org.apache.maven.index.*;
import org.apache.maven.index.context.*;

/** A search of a repository's index fails, since its wildcard matches more terms than allowed. */
public class MavenIndexSearchTooWide {
  public static void main(String[] args) throws Exception {
    IndexingContext index =
        new DefaultIndexingContext(
            "shop", "shop", null, new RAMDirectory(), null, null, List.of(), true);
    try {
      BooleanQuery.setMaxClauseCount(1);
      Document item = new Document();
      item.add(new Field("name", "tea toast", Field.Store.NO, Field.Index.ANALYZED));
      index.getIndexWriter().addDocument(item);
      index.commit();
      PrefixQuery query = new PrefixQuery(new Term("name", "t"));
      query.setRewriteMethod(MultiTermQuery.SCORING_BOOLEAN_QUERY_REWRITE);
      new DefaultSearchEngine()
          .searchIteratorPaged(new IteratorSearchRequest(query), List.of(index))
          .close();
    } catch (BooleanQuery.TooManyClauses tooWide) {
      System.out.println("too wide");
    } finally {
      index.close(false);
    }
  }
}
