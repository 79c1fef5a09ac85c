// source: ebean#1047
// buggy: io.ebean:ebean:10.3.2 javax.xml.bind:jaxb-api:2.3.1 com.zaxxer:HikariCP:4.0.3
// com.h2database:h2:1.4.200 org.slf4j:slf4j-nop:1.7.36
// fixed: io.ebean:ebean:10.4.1 javax.xml.bind:jaxb-api:2.3.1 com.zaxxer:HikariCP:4.0.3
// com.h2database:h2:1.4.200 org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: io.ebeaninternal.server.core.DefaultServer.beginTransaction
import com.zaxxer.hikari.HikariDataSource;
import io.ebean.*;
import io.ebean.config.ServerConfig;
import javax.persistence.PersistenceException;

/** A thread asks for a transaction while it has one, and is refused. */
public class EbeanSecondTransactionRefused {
  public static void main(String[] args) throws Exception {
    try (HikariDataSource pool = new HikariDataSource()) {
      pool.setJdbcUrl("jdbc:h2:mem:shop");
      pool.setAutoCommit(false);
      ServerConfig settings = new ServerConfig();
      settings.setName("shop");
      settings.setDataSource(pool);
      settings.setRegister(false);
      settings.setDisableClasspathSearch(true);
      EbeanServer database = EbeanServerFactory.create(settings);
      try (Transaction order = database.beginTransaction()) {
        try (Transaction audit = database.beginTransaction(TxIsolation.SERIALIZABLE)) {
          audit.commit();
        } catch (PersistenceException refused) {
          System.out.println(refused.getMessage());
        }
        order.commit();
      }
      database.shutdown(false, false);
      System.out.println(pool.getHikariPoolMXBean().getActiveConnections() + " in use");
    }
  }
}
