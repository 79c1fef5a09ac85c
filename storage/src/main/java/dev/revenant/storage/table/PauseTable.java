package dev.revenant.storage.table;

import dev.revenant.agent.wire.Note;
import dev.revenant.storage.db.Database;
import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.Pause;
import java.util.List;

/** The times for which a hunt held one process's threads. */
public final class PauseTable {
  private final Database database;
  private final int process;
  private final Definitions definitions;

  public PauseTable(Database database, int process, Definitions definitions) {
    this.database = database;
    this.process = process;
    this.definitions = definitions;
  }

  public void add(Note.Paused pause, long from, long to) {
    database.update(
        "INSERT INTO pauses VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
        process,
        pause.trial(),
        pause.lifetime(),
        pause.thread(),
        pause.stack(),
        pause.method(),
        from,
        Math.max(from, to),
        pause.outcome());
  }

  public List<Pause> overlapping(long from, long to) {
    return database.select(
        "SELECT * FROM pauses WHERE process = ? AND to_time >= ? AND from_time <= ?",
        row ->
            new Pause(
                row.getInt("trial"),
                new LifetimeId(process, row.getLong("lifetime")),
                definitions.thread(row.getInt("thread")),
                definitions.stack(row.getInt("stack")),
                row.getString("method"),
                row.getLong("from_time"),
                row.getLong("to_time"),
                Database.constant(Note.PauseOutcome.class, row.getString("outcome"))),
        process,
        from,
        to);
  }
}
