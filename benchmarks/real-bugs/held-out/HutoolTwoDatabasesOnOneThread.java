// source: hutool@3a04861f1
// buggy: cn.hutool:hutool-db:4.6.3 com.zaxxer:HikariCP:4.0.3 com.h2database:h2:1.4.200
// org.slf4j:slf4j-nop:1.7.36
// fixed: cn.hutool:hutool-db:4.6.6 com.zaxxer:HikariCP:4.0.3 com.h2database:h2:1.4.200
// org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: cn.hutool.db.ThreadLocalConnection.close
import cn.hutool.db.Db;
import com.zaxxer.hikari.HikariDataSource;

/** A transaction in one database looks something up in another. */
public class HutoolTwoDatabasesOnOneThread {
  public static void main(String[] args) throws Exception {
    try (HikariDataSource shop = new HikariDataSource();
        HikariDataSource rates = new HikariDataSource()) {
      shop.setJdbcUrl("jdbc:h2:mem:shop");
      rates.setJdbcUrl("jdbc:h2:mem:rates");
      Db.use(shop, "org.h2.Driver")
          .tx(orders -> System.out.println(Db.use(rates, "org.h2.Driver").queryNumber("SELECT 7")));
      System.out.println(shop.getHikariPoolMXBean().getActiveConnections() + " in use");
    }
  }
}
