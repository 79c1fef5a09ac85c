package dev.revenant.storage.sql;

import dev.revenant.storage.db.StoreException;
import dev.revenant.storage.ingest.LoadedTrace;
import dev.revenant.storage.ingest.Loader;
import dev.revenant.storage.model.LifetimeId;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.h2.api.ErrorCode;
import org.h2.command.Command;
import org.h2.command.CommandContainer;
import org.h2.command.CommandInterface;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.jdbc.JdbcException;
import org.h2.jdbc.JdbcResultSet;
import org.h2.message.DbException;
import org.h2.value.Value;
import org.h2.value.ValueCollectionBase;
import org.jspecify.annotations.Nullable;

/**
 * One query of a user's, whose rows are read one by one. It runs as a database user who may only
 * read, beside the loading and the other queries. Like those, it may throw {@link
 * CancellationException} and {@link StoreException}.
 */
public final class SqlQuery implements AutoCloseable {
  private static final String ONLY_QUERIES = "only a query is allowed: the recording is read-only";

  private final Loader loader;
  private final String text;
  private final List<String> columns = new ArrayList<>();
  private @Nullable LoadedTrace trace;
  private @Nullable JdbcConnection connection;
  private @Nullable ResultSet rows;
  private @Nullable Integer onlyProcess;
  private volatile @Nullable SessionLocal session;
  private volatile boolean cancelled;

  public SqlQuery(Loader loader, String text) {
    this.loader = loader;
    this.text = text;
  }

  /** Runs it, once, and returns the names of its columns. */
  public List<String> start() throws QueryException {
    JdbcConnection reader = loader.query(this::connect);
    SessionLocal local = (SessionLocal) reader.getSession();
    local.setLazyQueryExecution(canStream());
    session = local;
    checkCancelled();
    try {
      checkIsOneQuery(local);
      Statement statement = reader.createStatement();
      statement.setEscapeProcessing(false);
      rows = statement.executeQuery(text);
      ResultSetMetaData names = rows.getMetaData();
      for (int column = 1; column <= names.getColumnCount(); column++) {
        columns.add(names.getColumnLabel(column));
      }
      return List.copyOf(columns);
    } catch (SQLException e) {
      throw explain(e);
    }
  }

  /**
   * The next row, or null after the last. A value is null, a boolean, a finite number, a string, or
   * a list of these.
   */
  public @Nullable List<@Nullable Object> next() throws QueryException {
    checkCancelled();
    ResultSet result = Objects.requireNonNull(rows, "the query has not been started");
    try {
      if (!result.next()) {
        return null;
      }
      List<@Nullable Object> row = new ArrayList<>(columns.size());
      for (int column = 1; column <= columns.size(); column++) {
        row.add(plain(((JdbcResultSet) result).getInternal(column)));
      }
      return row;
    } catch (SQLException e) {
      throw explain(e);
    }
  }

  /**
   * The lifetime in a row's columns {@code lifetime} and, unless there is only one, {@code
   * process}.
   */
  public Optional<LifetimeId> lifetimeOf(List<@Nullable Object> row) {
    Object process =
        columns.contains("process") ? row.get(columns.indexOf("process")) : onlyProcess;
    Object lifetime = columns.contains("lifetime") ? row.get(columns.indexOf("lifetime")) : null;
    return process instanceof Number in && lifetime instanceof Number id
        ? Optional.ofNullable(LifetimeId.orNull(in.intValue(), id.longValue()))
        : Optional.empty();
  }

  /** Stops it, from any thread and at any time. */
  public void cancel() {
    cancelled = true;
    SessionLocal running = session;
    if (running != null) {
      running.cancel();
    }
  }

  @Override
  public void close() {
    try {
      if (connection != null) {
        connection.close();
      }
    } catch (SQLException e) {
      // It wrote nothing, so nothing is lost.
    } finally {
      if (trace != null) {
        trace.release();
        trace = null;
      }
    }
  }

  private JdbcConnection connect(LoadedTrace current) {
    trace = current.retain();
    current.processes().forEach(process -> process.definitions.flushWithOrigins());
    if (current.processes().size() == 1) {
      onlyProcess = current.processes().iterator().next().number;
    }
    connection =
        current.database.connectReader(
            Map.of(
                "events",
                new EventRows(loader, current),
                "lifetimes",
                new LifetimeRows(loader, current),
                "leaks",
                new LeakRows(loader, current)));
    return connection;
  }

  /** The user's rights forbid every change to the tables. This also keeps out settings. */
  private void checkIsOneQuery(SessionLocal local) throws SQLException, QueryException {
    try (Command command = local.prepareLocal(text)) {
      if (!(command instanceof CommandContainer)) {
        throw new QueryException("only one statement can be run at a time");
      }
      if (command.getCommandType() == CommandInterface.NO_OPERATION) {
        throw new QueryException("the query is empty");
      }
      if (!command.isQuery() || !command.isReadOnly() || locksRows()) {
        throw new QueryException(ONLY_QUERIES);
      }
    } catch (DbException e) {
      throw e.getSQLException();
    } catch (StackOverflowError e) {
      throw new QueryException("the query is nested too deeply");
    }
  }

  /** H2 lets any reader lock rows, which would stop a live recording from loading. */
  private boolean locksRows() {
    return words().matches("(?is).*\\bFOR\\s+UPDATE\\b.*");
  }

  /** While it streams, H2 runs a subquery that stands for a value again for every row. */
  private boolean canStream() {
    String rest = words().replaceAll("(?i)\\b(IN|EXISTS|FROM|JOIN|AS)\\s*\\(", " ");
    return !rest.matches("(?is).*\\(\\s*(SELECT|WITH)\\b.*");
  }

  /** The text without its strings, quoted names and comments. */
  private String words() {
    return text.replaceAll("(?s)'[^']*'|\"[^\"]*\"|--[^\n]*|/\\*.*?\\*/", " ");
  }

  private void checkCancelled() {
    if (cancelled || Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }

  private QueryException explain(SQLException failure) {
    checkCancelled();
    Throwable cause = StoreException.rootOf(failure);
    if (cause instanceof CancellationException closed) {
      throw closed;
    } else if (cause instanceof StoreException) {
      return new QueryException(String.valueOf(cause.getMessage()));
    }
    return new QueryException(
        switch (failure.getErrorCode()) {
          case ErrorCode.OUT_OF_MEMORY -> "the query needs " + StoreException.moreMemory();
          case ErrorCode.ADMIN_RIGHTS_REQUIRED, ErrorCode.NOT_ENOUGH_RIGHTS_FOR_1 ->
              "not allowed: a query may only read the recording's tables";
          default ->
              (failure instanceof JdbcException h2
                      ? h2.getOriginalMessage()
                      : String.valueOf(failure.getMessage()))
                  .replace("\\000a", " ")
                  .replaceAll("\\s+", " ");
        });
  }

  private static @Nullable Object plain(Value value) {
    return switch (value.getValueType()) {
      case Value.NULL -> null;
      case Value.BOOLEAN -> value.getBoolean();
      case Value.TINYINT, Value.SMALLINT, Value.INTEGER, Value.BIGINT -> value.getLong();
      case Value.NUMERIC -> value.getBigDecimal();
      case Value.REAL, Value.DOUBLE, Value.DECFLOAT ->
          Double.isFinite(value.getDouble()) ? (Object) value.getDouble() : value.getString();
      case Value.ARRAY, Value.ROW -> {
        List<@Nullable Object> items = new ArrayList<>();
        for (Value item : ((ValueCollectionBase) value).getList()) {
          items.add(plain(item));
        }
        yield items;
      }
      case Value.BINARY, Value.VARBINARY, Value.BLOB -> HexFormat.of().formatHex(value.getBytes());
      default -> value.getString();
    };
  }
}
