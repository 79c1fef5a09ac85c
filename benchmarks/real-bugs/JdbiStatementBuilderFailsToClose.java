// source: jdbi#180
// buggy: org.jdbi:jdbi:2.63+com.zaxxer:HikariCP:4.0.3+com.h2database:h2:2.2.224
// org.slf4j:slf4j-nop:1.7.36
// fixed: org.jdbi:jdbi:2.70+com.zaxxer:HikariCP:4.0.3+com.h2database:h2:2.2.224
// org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: org.skife.jdbi.v2.BasicHandle.close
import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import org.skife.jdbi.v2.*;

/** A handle is closed, and its statement builder throws while it tidies up. */
public class JdbiStatementBuilderFailsToClose extends DefaultStatementBuilder {
  public static void main(String[] args) {
    try (HikariDataSource pool = new HikariDataSource()) {
      pool.setJdbcUrl("jdbc:h2:mem:shop");
      DBI database = new DBI(pool);
      database.setStatementBuilderFactory(connection -> new JdbiStatementBuilderFailsToClose());
      try (Handle handle = database.open()) {
        handle.execute("CREATE TABLE prices (cents INT)");
      } catch (IllegalStateException failure) {
        System.out.println(failure.getMessage());
      }
      System.out.println(pool.getHikariPoolMXBean().getActiveConnections() + " in use");
    }
  }

  @Override
  public void close(Connection connection) {
    throw new IllegalStateException("statistics not saved");
  }
}
