// source: ARROW-18178
// buggy: org.apache.arrow:arrow-jdbc:10.0.0+org.apache.arrow:arrow-memory-netty:10.0.0
// com.h2database:h2:2.2.224+org.slf4j:slf4j-nop:1.7.36
// fixed: org.apache.arrow:arrow-jdbc:11.0.0+org.apache.arrow:arrow-memory-netty:11.0.0
// com.h2database:h2:2.2.224+org.slf4j:slf4j-nop:1.7.36
// expect: use-after-release
// guilty: org.apache.arrow.adapter.jdbc.ArrowVectorIterator.close
// java: --add-opens=java.base/java.nio=ALL-UNNAMED
import java.sql.*;
import org.apache.arrow.adapter.jdbc.*;
import org.apache.arrow.memory.*;
import org.apache.arrow.vector.VectorSchemaRoot;

/** A batch of rows from a query is read after the iterator that handed it out is closed. */
public class ArrowRowsOutliveIterator {
  public static void main(String[] args) throws Exception {
    try (BufferAllocator memory = new RootAllocator();
        Connection database = DriverManager.getConnection("jdbc:h2:mem:shop");
        Statement query = database.createStatement();
        ResultSet rows = query.executeQuery("SELECT 250 AS cents")) {
      VectorSchemaRoot batch;
      ArrowBuf cents;
      try (ArrowVectorIterator batches = JdbcToArrow.sqlToArrowVectorIterator(rows, memory)) {
        batch = batches.next();
        cents = batch.getVector(0).getDataBuffer();
      }
      try (batch) {
        System.out.println(cents.getInt(0));
      }
    }
  }
}
