package samples.libraries;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import samples.Scenarios;

/** Bugs with HikariCP's connections and statements. */
public final class HikariMisuses {
  private static final HikariDataSource SOURCE = JdbcTraffic.hikari();

  private HikariMisuses() {}

  public static void main(String[] args) {
    Busy.printJar(HikariDataSource.class);
    Scenarios.run(HikariMisuses.class);
  }

  public static void rollsBackClosed() throws SQLException {
    Connection connection = SOURCE.getConnection(); // born
    connection.close(); // freed
    connection.rollback(); // used
  }

  public static void executesClosedStatement() throws SQLException {
    try (Connection connection = SOURCE.getConnection()) {
      PreparedStatement statement = connection.prepareStatement("select 1"); // born
      statement.close(); // freed
      statement.executeQuery(); // used
    }
  }

  public static void readsRowsOfClosedConnection() throws SQLException {
    Connection connection = SOURCE.getConnection(); // born
    ResultSet rows = connection.createStatement().executeQuery("select 1");
    connection.close(); // freed
    rows.next(); // used
  }

  public static void readsClosedRows() throws SQLException {
    try (Connection connection = SOURCE.getConnection()) {
      ResultSet rows = connection.createStatement().executeQuery("select 1"); // born
      rows.close(); // freed
      rows.first(); // used
    }
  }

  public static void goesOnWithBroken() throws SQLException {
    try (Connection connection = SOURCE.getConnection()) { // born
      try {
        connection.createStatement().execute(JdbcTraffic.BREAK); // freed
      } catch (SQLException ignored) {
        connection.prepareStatement("select 1"); // used
      }
    }
  }

  public static void outlivesPool() throws SQLException {
    HikariDataSource source = JdbcTraffic.hikari();
    Connection connection = source.getConnection(); // born
    source.close(); // freed
    connection.createStatement(); // used
  }

  public static void statementOutlivesPool() throws SQLException {
    HikariDataSource source = JdbcTraffic.hikari();
    Connection connection = source.getConnection(); // born
    PreparedStatement statement = connection.prepareStatement("select 1");
    source.close(); // freed
    statement.executeQuery(); // used
  }

  public static void closesAfterPool() throws SQLException {
    HikariDataSource source = JdbcTraffic.hikari();
    Connection connection = source.getConnection();
    source.close();
    connection.close();
  }

  public static void leaks() throws SQLException {
    SOURCE.getConnection().createStatement();
    try (HikariDataSource shutDown = JdbcTraffic.hikari()) {
      shutDown.getConnection().createStatement();
    }
  }
}
