// source: jdbi#2446
// buggy:
// org.jdbi:jdbi3-core:3.40.0+com.zaxxer:HikariCP:4.0.3+com.h2database:h2:2.2.224+org.slf4j:slf4j-nop:1.7.36
// fixed:
// org.jdbi:jdbi3-core:3.41.0+com.zaxxer:HikariCP:4.0.3+com.h2database:h2:2.2.224+org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: org.jdbi.v3.core.Jdbi.open
import com.zaxxer.hikari.HikariDataSource;
import java.sql.*;
import org.jdbi.v3.core.*;
import org.jdbi.v3.core.spi.JdbiPlugin;

/** A plugin points each new connection at a schema that does not exist. */
public class JdbiPluginRefusesConnection implements JdbiPlugin {
  @Override
  public Connection customizeConnection(Connection connection) throws SQLException {
    connection.setSchema("ARCHIVE");
    return connection;
  }

  public static void main(String[] args) {
    try (HikariDataSource pool = new HikariDataSource()) {
      pool.setJdbcUrl("jdbc:h2:mem:shop");
      Jdbi jdbi = Jdbi.create(pool).installPlugin(new JdbiPluginRefusesConnection());
      try (Handle handle = jdbi.open()) {
        handle.execute("SELECT 1");
      } catch (ConnectionException refused) {
        System.out.println("no such schema");
      }
      System.out.println(pool.getHikariPoolMXBean().getActiveConnections() + " in use");
    }
  }
}
