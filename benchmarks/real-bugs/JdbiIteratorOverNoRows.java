// source: jdbi@a6d11f6d9
// buggy:
// org.jdbi:jdbi:2.59+com.zaxxer:HikariCP:4.0.3+com.h2database:h2:2.2.224+org.slf4j:slf4j-nop:2.0.20
// fixed:
// org.jdbi:jdbi:2.62+com.zaxxer:HikariCP:4.0.3+com.h2database:h2:2.2.224+org.slf4j:slf4j-nop:2.0.20
// expect: leak
// guilty: org.skife.jdbi.v2.sqlobject.ResultReturnThing$IteratorResultReturnThing.result
// java: --add-opens=java.base/java.lang=ALL-UNNAMED
import com.zaxxer.hikari.HikariDataSource;
import java.util.Iterator;
import org.skife.jdbi.v2.DBI;
import org.skife.jdbi.v2.sqlobject.SqlQuery;

/** An on-demand query returns an iterator, and finds no rows. */
public class JdbiIteratorOverNoRows {
  public interface Products {
    @SqlQuery("SELECT 'tea' WHERE 1 = 0")
    Iterator<String> soldOut();
  }

  public static void main(String[] args) {
    try (HikariDataSource pool = new HikariDataSource()) {
      pool.setJdbcUrl("jdbc:h2:mem:shop");
      new DBI(pool).onDemand(Products.class).soldOut().forEachRemaining(System.out::println);
      System.out.println(pool.getHikariPoolMXBean().getActiveConnections() + " in use");
    }
  }
}
