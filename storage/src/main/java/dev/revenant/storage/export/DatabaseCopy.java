package dev.revenant.storage.export;

import dev.revenant.storage.db.Database;
import dev.revenant.storage.db.SchemaScript;
import dev.revenant.storage.db.ScratchFolder;
import dev.revenant.storage.db.StoreException;
import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.recording.Progress;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.sql.QueryException;
import dev.revenant.storage.sql.SqlQuery;
import dev.revenant.storage.sql.SqlTable;
import dev.revenant.storage.store.Store;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.h2.jdbc.JdbcConnection;
import org.jspecify.annotations.Nullable;

/** Copies the public tables into a database that H2 opens without any class of ours. */
final class DatabaseCopy {
  private static final int ROWS_PER_COMMIT = 4_096;

  private static final String SETTINGS =
      ";DB_CLOSE_ON_EXIT=FALSE;TRACE_LEVEL_FILE=0;RETENTION_TIME=0";

  private final Store store;
  private final Export export;
  private final Progress progress;
  private final long expectedEvents;
  private long events;

  DatabaseCopy(Store store, Export export, Progress progress) {
    this.store = store;
    this.export = export;
    this.progress = progress;
    expectedEvents = Math.max(1, store.eventCount(export.scope()));
  }

  /** Returns the number of events. */
  long writeTo(OutputStream out) throws IOException {
    try (ScratchFolder folder = ScratchFolder.create()) {
      String url = "jdbc:h2:retry:" + folder.path().resolve("copy") + SETTINGS;
      try (Connection target = new JdbcConnection(url, null, "", "", false);
          Statement statement = target.createStatement()) {
        // H2's shell logs in without a name, and its console as "sa".
        statement.execute("CREATE USER sa PASSWORD '' ADMIN;" + SchemaScript.plain());
        statement.execute("SET WRITE_DELAY 0");
        target.setAutoCommit(false);
        for (SqlTable table : store.sqlTables()) {
          if (!table.view()) {
            copy(table, target);
          }
        }
        statement.execute("SET WRITE_DELAY 500; SET RETENTION_TIME 45000; SHUTDOWN COMPACT");
      } catch (SQLException | QueryException e) {
        throw new IOException(StoreException.rootOf(e).getMessage(), e);
      }
      Files.copy(folder.path().resolve("copy.mv.db"), out);
      out.flush();
      return events;
    }
  }

  private void copy(SqlTable table, Connection target) throws SQLException, QueryException {
    String name = table.name();
    String marks = "?" + ", ?".repeat(table.columns().size() - 1);
    try (SqlQuery query = store.sql("SELECT * FROM " + name + " WHERE " + condition(name));
        PreparedStatement insert =
            target.prepareStatement("INSERT INTO " + name + " VALUES (" + marks + ")")) {
      query.start();
      long rows = 0;
      for (List<@Nullable Object> row = query.next(); row != null; row = query.next()) {
        for (int i = 0; i < row.size(); i++) {
          insert.setObject(i + 1, Database.toJdbc(row.get(i)));
        }
        insert.executeUpdate();
        events += name.equals("events") ? 1 : 0;
        if (rows++ % ROWS_PER_COMMIT == 0) {
          target.commit();
          progress.report(Math.min(1, (double) events / expectedEvents) * 0.9);
        }
      }
      target.commit();
    }
  }

  /** The two large tables are cut down to what was chosen, and the others stay whole. */
  private String condition(String table) {
    return switch (table) {
      case "events" -> "kind <> 'trimmed' AND " + chosen("time", export.scope().from());
      case "lifetimes" -> chosen("born", export.lifetime() == null ? export.scope().from() : 0);
      default -> "TRUE";
    };
  }

  private String chosen(String timeColumn, long from) {
    Scope scope = export.scope();
    LifetimeId only = export.lifetime();
    String range = timeColumn + " BETWEEN " + from + " AND " + scope.until();
    if (only != null) {
      return range + " AND process = " + only.process() + " AND lifetime = " + only.number();
    }
    return scope.process() == 0 ? range : range + " AND process = " + scope.process();
  }
}
