package dev.revenant.storage.table;

import dev.revenant.agent.wire.Note;
import dev.revenant.storage.db.Database;
import dev.revenant.storage.model.recording.ProcessInfo;
import dev.revenant.storage.model.recording.Scope;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The processes of a recording, and their warnings. */
public final class ProcessTable {
  /** A build tool's own JVM matches nothing, which is no news if one of its forks did. */
  private static final String WARNINGS =
      """
      SELECT process, kind, text FROM warnings
      WHERE kind <> 'matched-nothing'
         OR NOT EXISTS (SELECT 1 FROM processes WHERE state IN ('exited', 'detached'))
         OR text IN (
           SELECT text FROM warnings JOIN processes USING (process)
           WHERE kind = 'matched-nothing' AND state IN ('exited', 'detached')
           GROUP BY text
           HAVING COUNT(*) = (SELECT COUNT(*) FROM processes WHERE state IN ('exited', 'detached')))
      ORDER BY _ROWID_""";

  private final Database database;

  public ProcessTable(Database database) {
    this.database = database;
  }

  /** Writes all but the warnings, which are added as they come. */
  public void save(ProcessInfo process) {
    Note.Crashed crash = process.crash();
    database.put(
        "processes",
        process.number(),
        process.pid(),
        process.command(),
        process.workingFolder(),
        process.javaVersion(),
        process.attached(),
        process.options(),
        process.sample(),
        process.profiles(),
        process.started(),
        process.latest(),
        process.state(),
        crash == null ? process.crashLog() : crash.log(),
        crash == null ? null : crash.time(),
        crash == null ? "" : crash.cause());
  }

  public void addWarning(int process, Note.Warning warning) {
    database.put("warnings", process, warning.kind(), warning.text());
  }

  /** The scope's processes that had started by its playhead, as they stood then. */
  public List<ProcessInfo> within(Scope scope) {
    Map<Integer, List<Note.Warning>> warnings = new HashMap<>();
    database
        .select(
            WARNINGS,
            row ->
                Map.entry(
                    row.getInt(1),
                    new Note.Warning(
                        Database.constant(Note.Warning.Kind.class, row.getString(2)),
                        row.getString(3))))
        .forEach(
            each ->
                warnings
                    .computeIfAbsent(each.getKey(), process -> new ArrayList<>())
                    .add(each.getValue()));
    return database.select(
        "SELECT * FROM processes WHERE (?1 = 0 OR process = ?1) AND started <= ?2 ORDER BY process",
        row -> read(row, scope.playhead(), warnings.getOrDefault(row.getInt("process"), List.of())),
        scope.process(),
        scope.playhead());
  }

  private static ProcessInfo read(ResultSet row, long playhead, List<Note.Warning> warnings)
      throws SQLException {
    boolean earlier = playhead < row.getLong("latest");
    Long crashed = row.getObject("crash_time", Long.class);
    String log = row.getString("crash_log");
    return new ProcessInfo(
        row.getInt("process"),
        row.getLong("pid"),
        row.getString("command"),
        row.getString("working_folder"),
        row.getString("java_version"),
        row.getBoolean("attached"),
        row.getString("options"),
        row.getInt("sample"),
        log,
        row.getLong("started"),
        Math.min(row.getLong("latest"), playhead),
        earlier
            ? ProcessInfo.State.RUNNING
            : Database.constant(ProcessInfo.State.class, row.getString("state")),
        earlier || crashed == null
            ? null
            : new Note.Crashed(crashed, log, row.getString("crash_cause")),
        Database.list(String.class, row.getArray("profiles")),
        List.copyOf(warnings));
  }
}
