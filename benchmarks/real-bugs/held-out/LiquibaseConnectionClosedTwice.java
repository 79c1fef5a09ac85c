// source: liquibase#3135
// buggy: org.liquibase:liquibase-core:4.16.1 com.zaxxer:HikariCP:4.0.3 com.h2database:h2:2.2.224
// org.slf4j:slf4j-nop:1.7.36
// fixed: org.liquibase:liquibase-core:4.17.0 com.zaxxer:HikariCP:4.0.3 com.h2database:h2:2.2.224
// org.slf4j:slf4j-nop:1.7.36
// expect: use-after-release
// guilty: liquibase.database.jvm.JdbcConnection.rollback
import com.zaxxer.hikari.HikariDataSource;
import liquibase.Liquibase;
import liquibase.changelog.DatabaseChangeLog;
import liquibase.database.DatabaseFactory;
import liquibase.database.jvm.JdbcConnection;
import liquibase.resource.ClassLoaderResourceAccessor;

/** A migration and its connection are both resources of one try statement. */
public class LiquibaseConnectionClosedTwice {
  public static void main(String[] args) throws Exception {
    try (HikariDataSource pool = new HikariDataSource()) {
      pool.setJdbcUrl("jdbc:h2:mem:shop");
      try (JdbcConnection connection = new JdbcConnection(pool.getConnection());
          Liquibase migration =
              new Liquibase(
                  new DatabaseChangeLog("shop"),
                  new ClassLoaderResourceAccessor(),
                  DatabaseFactory.getInstance().findCorrectDatabaseImplementation(connection))) {
        System.out.println(migration.getDatabase().getDatabaseProductName());
      }
    }
  }
}
