package dev.revenant.storage.store;

import dev.revenant.storage.db.ScratchFolder;
import dev.revenant.storage.db.StoreException;
import dev.revenant.storage.trace.TraceException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import org.h2.Driver;
import org.jspecify.annotations.Nullable;

/**
 * A temporary H2 database, for one thread at a time. H2 starts with the first statement, so that
 * hits can be shown before it has.
 */
final class Database implements AutoCloseable {
  /** A small heap needs its room for the pages that H2 has yet to write. */
  private static final long CACHE_KIB = Math.min(16 << 10, Runtime.getRuntime().maxMemory() >> 15);

  /** It is thrown away on closing, so nothing in it is compacted, traced or kept for recovery. */
  private static final String SETTINGS =
      ";DB_CLOSE_ON_EXIT=FALSE;TRACE_LEVEL_FILE=0;RETENTION_TIME=0"
          + ";AUTO_COMPACT_FILL_RATE=0;ANALYZE_AUTO=0;CACHE_SIZE="
          + CACHE_KIB;

  /** Work with JDBC. */
  interface Work<T> {
    T run() throws SQLException;
  }

  private final ScratchFolder folder;
  private final Map<String, PreparedStatement> prepared = new HashMap<>();
  private @Nullable Connection connection;

  private Database(ScratchFolder folder) {
    this.folder = folder;
  }

  static Database create() throws TraceException {
    return new Database(ScratchFolder.create());
  }

  void execute(String sql) {
    run(
        () -> {
          try (Statement statement = connection().createStatement()) {
            return statement.execute(sql);
          }
        });
  }

  /** The statement lasts as long as the database. */
  PreparedStatement prepared(String sql) throws SQLException {
    PreparedStatement statement = prepared.get(sql);
    if (statement == null) {
      statement = connection().prepareStatement(sql);
      prepared.put(sql, statement);
    }
    return statement;
  }

  void commit() {
    if (connection != null) {
      run(
          () -> {
            connection().commit();
            return true;
          });
    }
  }

  <T> T run(Work<T> work) {
    try {
      return work.run();
    } catch (SQLException e) {
      throw new StoreException(
          "the temporary store in " + folder.path().getParent() + " failed: " + rootMessage(e), e);
    }
  }

  @Override
  public void close() {
    try (Connection open = connection) {
      if (open != null) {
        open.prepareStatement("SHUTDOWN IMMEDIATELY").execute();
      }
    } catch (SQLException e) {
      // It has failed before, and its files go either way.
    } finally {
      folder.close();
    }
  }

  private Connection connection() throws SQLException {
    if (connection == null) {
      // With "retry", interrupting a query does not close the database's file.
      String url = "jdbc:h2:retry:" + folder.path().resolve("store") + SETTINGS;
      connection = new Driver().connect(url, new Properties());
      connection.setAutoCommit(false);
    }
    return connection;
  }

  private static String rootMessage(Throwable failure) {
    Throwable cause = failure.getCause();
    return cause == null ? String.valueOf(failure.getMessage()) : rootMessage(cause);
  }
}
