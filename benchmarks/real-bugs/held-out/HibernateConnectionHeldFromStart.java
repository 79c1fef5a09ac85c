// source: HHH-19655
// buggy: org.hibernate.orm:hibernate-core:6.6.23.Final com.zaxxer:HikariCP:4.0.3
// com.h2database:h2:2.2.224 org.slf4j:slf4j-nop:1.7.36
// fixed: org.hibernate.orm:hibernate-core:6.6.24.Final com.zaxxer:HikariCP:4.0.3
// com.h2database:h2:2.2.224 org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty:
// org.hibernate.engine.jdbc.env.internal.JdbcEnvironmentInitiator.getJdbcEnvironmentUsingJdbcMetadata
import com.zaxxer.hikari.HikariDataSource;
import org.hibernate.cfg.Configuration;

/** A session factory whose sessions hold their connections from the start is built and closed. */
public class HibernateConnectionHeldFromStart {
  public static void main(String[] args) {
    try (HikariDataSource pool = new HikariDataSource()) {
      pool.setJdbcUrl("jdbc:h2:mem:shop");
      Configuration settings = new Configuration();
      settings.getProperties().put("hibernate.connection.datasource", pool);
      settings.setProperty("hibernate.connection.handling_mode", "IMMEDIATE_ACQUISITION_AND_HOLD");
      settings.buildSessionFactory().close();
      System.out.println(pool.getHikariPoolMXBean().getActiveConnections() + " in use");
    }
  }
}
