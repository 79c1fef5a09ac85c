// source: liquibase#6889
// buggy: org.liquibase:liquibase-core:4.31.1 com.zaxxer:HikariCP:4.0.3 com.h2database:h2:2.2.224
// org.slf4j:slf4j-nop:1.7.36
// fixed: org.liquibase:liquibase-core:4.32.0 com.zaxxer:HikariCP:4.0.3 com.h2database:h2:2.2.224
// org.slf4j:slf4j-nop:1.7.36
// expect: use-after-release
// guilty: liquibase.database.AbstractJdbcDatabase.toString
import com.zaxxer.hikari.HikariDataSource;
import liquibase.database.*;
import liquibase.database.jvm.JdbcConnection;

/** A database is inspected and closed, and then named in a log line. */
public class LiquibaseDatabaseNamedAfterwards {
  public static void main(String[] args) throws Exception {
    try (HikariDataSource pool = new HikariDataSource()) {
      pool.setJdbcUrl("jdbc:h2:mem:shop");
      Database database =
          DatabaseFactory.getInstance()
              .findCorrectDatabaseImplementation(new JdbcConnection(pool.getConnection()));
      try (database) {
        System.out.println(database.getDefaultSchemaName());
      }
      System.out.println("done with " + database);
    }
  }
}
