package samples.libraries;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.apache.commons.dbcp2.BasicDataSource;

/** Transactions on HikariCP or DBCP, some of which lose their connections and roll back. */
public final class JdbcTraffic {
  /** Fails with the state that drivers give for a lost connection. */
  static final String BREAK = "call signal('08006', 'connection lost')";

  private static final String URL = "jdbc:h2:mem:shop;DB_CLOSE_DELAY=-1";

  private JdbcTraffic() {}

  public static void main(String[] args) throws Exception {
    Busy.printJar(HikariDataSource.class);
    DataSource source = args[0].equals("hikari") ? hikari() : dbcp();
    try (AutoCloseable pool = (AutoCloseable) source) {
      try (Connection connection = source.getConnection()) {
        connection.createStatement().execute("create table orders(id int)");
        connection.getMetaData().getTables(null, null, "ORDERS", null).next();
      }
      System.out.println(
          Busy.onThreads(
              worker -> {
                long total = 0;
                for (int i = 1; i <= 100; i++) {
                  total += order(source, worker * 1_000 + i, i % 25 == 0);
                }
                return total;
              }));
      if (pool instanceof HikariDataSource hikari) {
        hikari.evictConnection(hikari.getConnection());
      }
    }
  }

  static HikariDataSource hikari() {
    HikariDataSource source = new HikariDataSource();
    source.setJdbcUrl(URL);
    source.setMaximumPoolSize(3);
    return source;
  }

  private static DataSource dbcp() {
    BasicDataSource source = new BasicDataSource();
    source.setUrl(URL);
    source.setMaxTotal(3);
    source.setPoolPreparedStatements(true);
    return source;
  }

  private static int order(DataSource source, int id, boolean breaks) throws SQLException {
    Connection connection = source.getConnection();
    PreparedStatement insert = connection.prepareStatement("insert into orders values(?)");
    try {
      connection.setAutoCommit(false);
      insert.setInt(1, id);
      insert.executeUpdate();
      ResultSet rows = connection.createStatement().executeQuery(breaks ? BREAK : "select " + id);
      connection.commit();
      return rows.next() ? rows.getInt(1) : 0;
    } catch (SQLException lost) {
      return rollBack(connection);
    } finally {
      connection.close();
      insert.close();
      connection.close();
    }
  }

  private static int rollBack(Connection connection) {
    try {
      connection.rollback();
      return 1;
    } catch (SQLException gone) {
      return 2;
    }
  }
}
