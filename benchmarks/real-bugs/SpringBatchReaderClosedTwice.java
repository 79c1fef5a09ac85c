// source: spring-batch#868
// buggy: org.springframework.batch:spring-batch-infrastructure:4.2.1.RELEASE
// org.springframework:spring-jdbc:5.2.5.RELEASE+com.zaxxer:HikariCP:4.0.3+com.h2database:h2:2.2.224
// org.slf4j:slf4j-nop:1.7.36
// fixed: org.springframework.batch:spring-batch-infrastructure:4.2.2.RELEASE
// org.springframework:spring-jdbc:5.2.5.RELEASE+com.zaxxer:HikariCP:4.0.3+com.h2database:h2:2.2.224
// org.slf4j:slf4j-nop:1.7.36
// expect: use-after-release
// guilty: org.springframework.batch.item.database.AbstractCursorItemReader.doClose
import com.zaxxer.hikari.HikariDataSource;
import org.springframework.batch.item.ExecutionContext;
import org.springframework.batch.item.database.JdbcCursorItemReader;

/** A reader of rows is closed when its step ends, and again when its application does. */
public class SpringBatchReaderClosedTwice {
  public static void main(String[] args) throws Exception {
    try (HikariDataSource pool = new HikariDataSource()) {
      pool.setJdbcUrl("jdbc:h2:mem:shop");
      JdbcCursorItemReader<String> products = new JdbcCursorItemReader<>();
      products.setName("products");
      products.setDataSource(pool);
      products.setSql("SELECT 'tea'");
      products.setRowMapper((row, number) -> row.getString(1));
      try (AutoCloseable application = products::close) {
        products.open(new ExecutionContext());
        System.out.println(products.read());
        products.close();
      }
    }
  }
}
