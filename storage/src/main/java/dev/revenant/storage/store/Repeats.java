package dev.revenant.storage.store;

import dev.revenant.storage.model.HitId;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;

/** How often each hit had happened at each time, which a replay needs. */
final class Repeats {
  private static final String CREATE =
      "CREATE TABLE repeat (process INT, hit INT, nanos BIGINT, occurrences BIGINT,"
          + " PRIMARY KEY (process, hit, nanos))";
  private static final String MERGE =
      "MERGE INTO repeat KEY (process, hit, nanos) VALUES (?, ?, ?, ?)";
  private static final String SELECT =
      "SELECT occurrences FROM repeat WHERE process = ? AND hit = ? AND nanos <= ?"
          + " ORDER BY process DESC, hit DESC, nanos DESC LIMIT 1";

  private final Database database;
  private boolean created;

  Repeats(Database database) {
    this.database = database;
  }

  void add(HitId hit, long time, long occurrences) {
    if (!created) {
      database.execute(CREATE);
      created = true;
    }
    database.run(
        () -> {
          PreparedStatement merge = bind(MERGE, hit, time);
          merge.setLong(4, occurrences);
          return merge.executeUpdate();
        });
  }

  long occurrencesAt(HitId hit, long time) {
    if (!created) {
      return 1;
    }
    return database.run(
        () -> {
          try (ResultSet row = bind(SELECT, hit, time).executeQuery()) {
            return row.next() ? row.getLong(1) : 1;
          }
        });
  }

  private PreparedStatement bind(String sql, HitId hit, long time) throws SQLException {
    PreparedStatement statement = database.prepared(sql);
    statement.setInt(1, hit.process());
    statement.setInt(2, hit.number());
    statement.setLong(3, time);
    return statement;
  }
}
