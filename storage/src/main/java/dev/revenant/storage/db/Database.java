package dev.revenant.storage.db;

import dev.revenant.storage.trace.TraceException;
import java.sql.Array;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.h2.jdbc.JdbcConnection;
import org.jspecify.annotations.Nullable;

/**
 * A temporary H2 database, for one thread at a time. H2 starts on a thread of its own, so that the
 * trace is searched for hits meanwhile.
 */
public final class Database implements AutoCloseable {
  private static final long HEAP = Runtime.getRuntime().maxMemory();
  private static final long BYTES_PER_COMMIT = Math.min(4 << 20, HEAP >> 7);
  private static final int LEAST_ROW_BYTES = 256;

  /** It is thrown away on closing, so nothing in it is compacted, traced or kept for recovery. */
  private static final String SETTINGS =
      ";DATABASE_TO_LOWER=TRUE;DB_CLOSE_ON_EXIT=FALSE;TRACE_LEVEL_FILE=0;RETENTION_TIME=0"
          + ";AUTO_COMPACT_FILL_RATE=0;ANALYZE_AUTO=0;QUERY_CACHE_SIZE=0;CACHE_SIZE="
          + Math.min(32 << 10, HEAP >> 15);

  /** Makes a value of the current row. */
  public interface RowMapper<T> {
    T map(ResultSet row) throws SQLException;
  }

  private interface Work<T> {
    T with(Connection connection) throws SQLException;
  }

  private final ScratchFolder folder;
  private final CompletableFuture<Connection> started;
  private final Map<String, PreparedStatement> prepared = new HashMap<>();
  private long uncommittedBytes;

  private Database(ScratchFolder folder) {
    this.folder = folder;
    this.started =
        CompletableFuture.supplyAsync(this::start, task -> new Thread(task, "revenant-h2").start());
  }

  public static Database create() throws TraceException {
    return new Database(ScratchFolder.create());
  }

  /** The constant that a column holds in the form that {@link #put} gave it. */
  public static <E extends Enum<E>> E constant(Class<E> type, String label) {
    return Enum.valueOf(type, label.toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  public static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The items of an array column. */
  public static <T> List<T> list(Class<T> type, Array array) throws SQLException {
    return Arrays.stream((Object[]) array.getArray()).map(type::cast).toList();
  }

  /** Adds a row, or replaces the one with its key. The table's name may have columns after it. */
  public void put(String table, @Nullable Object... values) {
    update("MERGE INTO " + table + " VALUES (?" + ", ?".repeat(values.length - 1) + ")", values);
  }

  /** Returns the number of changed rows. */
  public int update(String sql, @Nullable Object... values) {
    int changed = run(connection -> bind(connection, sql, values).executeUpdate());
    uncommittedBytes += sizeOf(values);
    if (uncommittedBytes >= BYTES_PER_COMMIT) {
      commit();
    }
    return changed;
  }

  public <T> List<T> select(String sql, RowMapper<T> mapper, Object... values) {
    return run(
        connection -> {
          List<T> found = new ArrayList<>();
          try (ResultSet rows = bind(connection, sql, values).executeQuery()) {
            while (rows.next()) {
              found.add(mapper.map(rows));
            }
          }
          return found;
        });
  }

  public <T> Optional<T> first(String sql, RowMapper<T> mapper, Object... values) {
    return select(sql + " LIMIT 1", mapper, values).stream().findFirst();
  }

  /** About the room that a row takes. */
  public static long sizeOf(@Nullable Object... values) {
    long size = LEAST_ROW_BYTES;
    for (Object value : values) {
      if (value instanceof byte[] bytes) {
        size += bytes.length;
      } else if (value instanceof String text) {
        size += text.length();
      } else if (value instanceof List<?> list) {
        size += (long) Long.BYTES * list.size();
      }
    }
    return size;
  }

  /**
   * A connection that can only read the public tables, as they are now. Any thread may use it.
   *
   * @param computed the source of each computed table's rows, by its name
   */
  public JdbcConnection connectReader(Map<String, RowSource> computed) {
    commit();
    return run(
        connection -> {
          computed.forEach((name, source) -> ComputedTable.find(connection, name).fillFrom(source));
          JdbcConnection reader = new JdbcConnection(url(), null, "reader", "", false);
          // The snapshot keeps H2 from reusing the pages that a slow reader has yet to see.
          reader.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
          reader.setAutoCommit(false);
          return reader;
        });
  }

  @Override
  public void close() {
    try (Connection open = started.join()) {
      open.prepareStatement("SHUTDOWN IMMEDIATELY").execute();
    } catch (SQLException | CompletionException e) {
      // It has failed before, and its files go either way.
    } finally {
      folder.close();
    }
  }

  private Connection start() {
    try {
      Connection connection = new JdbcConnection(url() + SETTINGS, null, "", "", false);
      try (Statement statement = connection.createStatement()) {
        statement.execute(SchemaScript.temporary());
        // Otherwise H2 writes on two threads of its own, with several copies of its write buffer
        // queued before each. When they lag, those copies can fill a small heap.
        statement.execute("SET WRITE_DELAY 0");
      }
      connection.setAutoCommit(false);
      return connection;
    } catch (SQLException e) {
      throw new CompletionException(e);
    }
  }

  /** With "retry", interrupting a query does not close the database's file. */
  private String url() {
    return "jdbc:h2:retry:" + folder.path().resolve("store");
  }

  private void commit() {
    uncommittedBytes = 0;
    run(connection -> bind(connection, "COMMIT").execute());
  }

  private PreparedStatement bind(Connection connection, String sql, @Nullable Object... values)
      throws SQLException {
    PreparedStatement statement = prepared.get(sql);
    if (statement == null) {
      statement = connection.prepareStatement(sql);
      prepared.put(sql, statement);
    }
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, toJdbc(values[i]));
    }
    return statement;
  }

  /** Lists become arrays, and constants their labels. */
  public static @Nullable Object toJdbc(@Nullable Object value) {
    if (value instanceof Enum<?> constant) {
      return label(constant);
    }
    return value instanceof List<?> list ? list.toArray() : value;
  }

  private <T> T run(Work<T> work) {
    try {
      return work.with(started.join());
    } catch (SQLException | CompletionException e) {
      Throwable cause = StoreException.rootOf(e);
      throw cause instanceof OutOfMemoryError shortage
          ? StoreException.outOfMemory(shortage)
          : new StoreException(
              "the temporary store in "
                  + folder.path().getParent()
                  + " failed: "
                  + cause.getMessage(),
              e);
    }
  }
}
