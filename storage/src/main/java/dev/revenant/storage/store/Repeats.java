package dev.revenant.storage.store;

import dev.revenant.storage.model.HitId;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;

/** How often each hit had happened at each time, which a replay needs. */
final class Repeats {
  private final Database database;
  private final PreparedStatement merge;
  private final PreparedStatement select;

  Repeats(Database database) {
    this.database = database;
    database.execute(
        "CREATE TABLE repeat (process INT, hit INT, nanos BIGINT, occurrences BIGINT,"
            + " PRIMARY KEY (process, hit, nanos))");
    merge = database.prepare("MERGE INTO repeat KEY (process, hit, nanos) VALUES (?, ?, ?, ?)");
    select =
        database.prepare(
            "SELECT occurrences FROM repeat WHERE process = ? AND hit = ? AND nanos <= ?"
                + " ORDER BY process DESC, hit DESC, nanos DESC LIMIT 1");
  }

  void add(HitId hit, long time, long occurrences) {
    database.run(
        () -> {
          bind(merge, hit, time).setLong(4, occurrences);
          return merge.executeUpdate();
        });
  }

  long occurrencesAt(HitId hit, long time) {
    return database.run(
        () -> {
          try (ResultSet row = bind(select, hit, time).executeQuery()) {
            return row.next() ? row.getLong(1) : 1;
          }
        });
  }

  private static PreparedStatement bind(PreparedStatement statement, HitId hit, long time)
      throws SQLException {
    statement.setInt(1, hit.process());
    statement.setInt(2, hit.number());
    statement.setLong(3, time);
    return statement;
  }
}
