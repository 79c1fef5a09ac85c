// source: jdbi@c1f58f8ef
// buggy: org.jdbi:jdbi:2.55 com.zaxxer:HikariCP:4.0.3 com.h2database:h2:2.2.224
// org.slf4j:slf4j-nop:1.7.36
// fixed: org.jdbi:jdbi:2.57 com.zaxxer:HikariCP:4.0.3 com.h2database:h2:2.2.224
// org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: org.skife.jdbi.v2.sqlobject.ResultReturnThing$IteratorResultReturnThing.result
// java: --add-opens=java.base/java.lang=ALL-UNNAMED
import com.zaxxer.hikari.HikariDataSource;
import org.skife.jdbi.v2.*;
import org.skife.jdbi.v2.exceptions.StatementException;
import org.skife.jdbi.v2.sqlobject.SqlQuery;

/** A query that would return an iterator names a table that does not exist. */
public class JdbiLazyQueryOfMissingTable {
  public interface Products {
    @SqlQuery("SELECT title FROM products")
    ResultIterator<String> titles();
  }

  public static void main(String[] args) {
    try (HikariDataSource pool = new HikariDataSource()) {
      pool.setJdbcUrl("jdbc:h2:mem:shop");
      try (ResultIterator<String> titles = new DBI(pool).onDemand(Products.class).titles()) {
        titles.forEachRemaining(System.out::println);
      } catch (StatementException failed) {
        System.out.println("no such table");
      }
      System.out.println(pool.getHikariPoolMXBean().getActiveConnections() + " in use");
    }
  }
}
