package dev.revenant.storage.table;

import dev.revenant.agent.wire.HitKind;
import dev.revenant.agent.wire.Note;
import dev.revenant.storage.db.Database;
import dev.revenant.storage.model.Capture;
import dev.revenant.storage.model.Hit;
import dev.revenant.storage.model.HitId;
import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.recording.Scope;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One process's hits, and what has become of them since. */
public final class HitTable {
  private static final String COLUMNS =
      "process, hit, kind, lifetime, child, time, thread, stack, caller, class_name, view_class,"
          + " method, message, owner, test, detail, action, field_names, field_values, occurrences,"
          + " last_time, position";
  private static final String WHERE_HIT = " WHERE process = ? AND hit = ?";

  /** A hit's number, and where its notes frame starts in the trace. */
  public record NotePosition(int hit, long position) {}

  private final Database database;
  private final int process;
  private final Definitions names;
  private int count;

  public HitTable(Database database, int process, Definitions names) {
    this.database = database;
    this.process = process;
    this.names = names;
  }

  public void add(Note.Hit hit, long time, long position) {
    if (contains(hit.id())) {
      return;
    }
    database.put(
        "hits (" + COLUMNS + ")",
        process,
        hit.id(),
        hit.kind(),
        hit.lifetime(),
        hit.child() == 0 ? null : hit.child(),
        time,
        hit.thread(),
        hit.stack() == 0 ? null : hit.stack(),
        names.stack(hit.stack()).callerText(),
        hit.className(),
        hit.viewClass(),
        hit.method(),
        hit.message(),
        hit.owner(),
        hit.test(),
        hit.detail(),
        hit.action(),
        hit.fields().stream().map(Note.Field::name).toList(),
        hit.fields().stream().map(Note.Field::value).toList(),
        1,
        time,
        position);
    count++;
  }

  public void repeat(int hit, long time, long total) {
    String sql =
        "UPDATE hits SET occurrences = ?, last_time = GREATEST(last_time, ?)"
            + WHERE_HIT
            + " AND occurrences < ?";
    if (database.update(sql, total, time, process, hit, total) > 0) {
      database.put("internal.repeats", process, hit, time, total);
    }
  }

  public void resume(int hit, long time) {
    database.update("UPDATE hits SET resumed = ?" + WHERE_HIT, time, process, hit);
  }

  public void add(Note.Captured note) {
    String text = new Capture(note.size(), note.hex()).text();
    database.put("captures", process, note.lifetime(), note.size(), note.hex(), text);
  }

  public Optional<Capture> captureOf(long lifetime) {
    return database.first(
        "SELECT bytes, hex FROM captures WHERE process = ? AND lifetime = ?",
        row -> new Capture(row.getLong(1), row.getString(2)),
        process,
        lifetime);
  }

  public int count() {
    return count;
  }

  public boolean contains(long hit) {
    return count > 0
        && database.first("SELECT 1 FROM hits" + WHERE_HIT, row -> true, process, hit).isPresent();
  }

  /**
   * The hits in the range, as they stood at the playhead.
   *
   * @param running whether the process was still running then
   */
  public List<Hit> within(Scope scope, boolean running) {
    return count == 0
        ? List.of()
        : database.select(
            "SELECT * FROM hits WHERE process = ? AND time BETWEEN ? AND ? ORDER BY time, hit",
            row -> read(row, scope.playhead(), running),
            process,
            scope.from(),
            scope.until());
  }

  /** The first hit in which the lifetime is the zombie, or the called child. */
  public Optional<Hit> firstOn(long lifetime) {
    return positionsOn(lifetime).stream()
        .findFirst()
        .flatMap(
            note ->
                database.first(
                    "SELECT * FROM hits" + WHERE_HIT,
                    row -> read(row, Scope.END, false),
                    process,
                    note.hit()));
  }

  /** The time of each hit in which the lifetime is the zombie. */
  public Map<HitId, Long> timesOn(long lifetime) {
    if (count == 0) {
      return Map.of();
    }
    return database
        .select(
            "SELECT hit, time FROM hits WHERE lifetime = ? AND process = ?",
            row -> Map.entry(new HitId(process, row.getInt(1)), row.getLong(2)),
            lifetime,
            process)
        .stream()
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  /** Where all such hits are in the trace, in its order. */
  public List<NotePosition> positionsOn(long lifetime) {
    return database.select(
        """
        SELECT hit, position FROM hits WHERE lifetime = ?1 AND process = ?2
        UNION SELECT hit, position FROM hits WHERE child = ?1 AND process = ?2
        ORDER BY 2, 1""",
        row -> new NotePosition(row.getInt(1), row.getLong(2)),
        lifetime,
        process);
  }

  private Hit read(ResultSet row, long playhead, boolean running) throws SQLException {
    int number = row.getInt("hit");
    Long resumed = row.getObject("resumed", Long.class);
    List<String> fields = Database.list(String.class, row.getArray("field_names"));
    List<String> values = Database.list(String.class, row.getArray("field_values"));
    return new Hit(
        new HitId(process, number),
        Database.constant(HitKind.class, row.getString("kind")),
        new LifetimeId(process, row.getLong("lifetime")),
        LifetimeId.orNull(process, row.getLong("child")),
        row.getLong("time"),
        names.thread(row.getInt("thread")),
        names.stack(row.getInt("stack")),
        row.getString("class_name"),
        row.getString("view_class"),
        row.getString("method"),
        row.getString("message"),
        row.getString("owner"),
        row.getString("test"),
        row.getString("detail"),
        row.getString("action"),
        IntStream.range(0, fields.size())
            .mapToObj(i -> new Note.Field(fields.get(i), values.get(i)))
            .toList(),
        playhead >= row.getLong("last_time")
            ? row.getLong("occurrences")
            : occurrencesAt(number, playhead),
        running
            && row.getString("action").equals("suspend")
            && (resumed == null || playhead < resumed));
  }

  private long occurrencesAt(int hit, long time) {
    return database
        .first(
            "SELECT occurrences FROM internal.repeats"
                + WHERE_HIT
                + " AND time <= ? ORDER BY process DESC, hit DESC, time DESC",
            row -> row.getLong(1),
            process,
            hit,
            time)
        .orElse(1L);
  }
}
