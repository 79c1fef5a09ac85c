// source: sql2o#162
// buggy: org.sql2o:sql2o:1.5.1+com.zaxxer:HikariCP:4.0.3+com.h2database:h2:1.4.200
// org.slf4j:slf4j-nop:1.7.36
// fixed: org.sql2o:sql2o:1.5.4+com.zaxxer:HikariCP:4.0.3+com.h2database:h2:1.4.200
// org.slf4j:slf4j-nop:1.7.36
// expect: use-after-release
// guilty: org.sql2o.Connection.onException
import com.zaxxer.hikari.HikariDataSource;
import org.sql2o.*;

/** An insert fails on a duplicate key, and an update that was prepared beforehand follows. */
public class Sql2oQueryAfterDuplicateKey {
  public static void main(String[] args) {
    try (HikariDataSource pool = new HikariDataSource()) {
      pool.setJdbcUrl("jdbc:h2:mem:shop");
      try (Connection shop = new Sql2o(pool).open()) {
        shop.createQuery("CREATE TABLE prices (id INT PRIMARY KEY, cents INT) AS SELECT 1, 250")
            .executeUpdate();
        Query update = shop.createQuery("UPDATE prices SET cents = 275 WHERE id = 1");
        try {
          shop.createQuery("INSERT INTO prices VALUES (1, 275)").executeUpdate();
        } catch (Sql2oException duplicate) {
          update.executeUpdate();
        }
        System.out.println(shop.getResult());
      }
    }
  }
}
