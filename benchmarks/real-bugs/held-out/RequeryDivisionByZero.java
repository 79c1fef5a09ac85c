// source: requery#737
// buggy: io.requery:requery:1.4.0 com.zaxxer:HikariCP:4.0.3 com.h2database:h2:1.4.200
// org.slf4j:slf4j-nop:1.7.36
// fixed: io.requery:requery:1.5.0 com.zaxxer:HikariCP:4.0.3 com.h2database:h2:1.4.200
// org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: io.requery.sql.RawTupleQuery$TupleResult.iterator
// io.requery.sql.RawTupleQuery$TupleResult.close
import com.zaxxer.hikari.HikariDataSource;
import io.requery.PersistenceException;
import io.requery.meta.EntityModelBuilder;
import io.requery.query.*;
import io.requery.sql.EntityDataStore;

/** A raw query is prepared, and then fails in the database. */
public class RequeryDivisionByZero {
  public static void main(String[] args) {
    try (HikariDataSource pool = new HikariDataSource()) {
      pool.setJdbcUrl("jdbc:h2:mem:shop");
      EntityDataStore<Object> store =
          new EntityDataStore<>(pool, new EntityModelBuilder("shop").build());
      try (Result<Tuple> shares = store.raw("SELECT 100 / X FROM SYSTEM_RANGE(0, 3)")) {
        System.out.println(shares.toList());
      } catch (PersistenceException failed) {
        System.out.println("division by zero");
      }
      store.close();
      System.out.println(pool.getHikariPoolMXBean().getActiveConnections() + " in use");
    }
  }
}
