// source: ebean-migration#96
// buggy: io.ebean:ebean-migration:12.12.1 com.zaxxer:HikariCP:4.0.3 com.h2database:h2:1.4.200
// org.slf4j:slf4j-nop:1.7.36
// fixed: io.ebean:ebean-migration:12.13.0 com.zaxxer:HikariCP:4.0.3 com.h2database:h2:1.4.200
// org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: io.ebean.migration.MigrationRunner.run
import com.zaxxer.hikari.HikariDataSource;
import io.ebean.migration.*;

/** An application that has no migration scripts yet runs its migrations. */
public class EbeanNothingToMigrate {
  public static void main(String[] args) {
    try (HikariDataSource pool = new HikariDataSource()) {
      pool.setJdbcUrl("jdbc:h2:mem:shop");
      new MigrationRunner(new MigrationConfig()).run(pool);
      System.out.println(pool.getHikariPoolMXBean().getActiveConnections() + " in use");
    }
  }
}
