package dev.revenant.storage.table;

import dev.revenant.agent.wire.Limits;
import dev.revenant.agent.wire.Note;
import dev.revenant.storage.db.Database;
import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.Loss;
import java.util.List;

/** The events that one process could not send. */
public final class LossTable {
  private static final String SELECT = "SELECT *, _ROWID_ FROM losses WHERE process = ?1 AND ";

  private final Database database;
  private final int process;
  private long events;

  public LossTable(Database database, int process) {
    this.database = database;
    this.process = process;
  }

  public void add(Note.Lost lost, long from, long to) {
    long count = Math.min(lost.events(), Limits.LIFETIME_ID);
    database.update(
        "INSERT INTO losses VALUES (?, ?, ?, ?, ?, ?)",
        process,
        count,
        from,
        to,
        lost.lifetime() == 0 ? null : lost.lifetime(),
        lost.reason());
    events += count;
  }

  /** How many were lost in all. */
  public long events() {
    return events;
  }

  public List<Loss> overlapping(long from, long to) {
    return select(SELECT + "to_time >= ?2 AND from_time <= ?3", process, from, to);
  }

  /** The losses of that lifetime, and those of no one lifetime that overlap its span. */
  public List<Loss> touching(long lifetime, long from, long to) {
    return select(
        SELECT
            + "lifetime = ?2 UNION ALL "
            + SELECT
            + "lifetime IS NULL AND to_time >= ?3 AND from_time <= ?4",
        process,
        lifetime,
        from,
        to);
  }

  private List<Loss> select(String sql, Object... values) {
    return database.select(
        sql + " ORDER BY 7",
        row ->
            new Loss(
                process,
                row.getLong("events"),
                row.getLong("from_time"),
                row.getLong("to_time"),
                LifetimeId.orNull(process, row.getLong("lifetime")),
                row.getString("reason")),
        values);
  }
}
