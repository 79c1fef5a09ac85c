package dev.revenant.storage.store;

import java.sql.PreparedStatement;
import java.sql.ResultSet;

/** An H2 table of packed rows by number. */
final class PackedTable {
  private static final byte[] NOTHING = {};

  private final Database database;
  private final String name;
  private final String mergeSql;
  private final String selectSql;
  private boolean created;
  private long appended;

  PackedTable(Database database, String name) {
    this.database = database;
    this.name = name;
    mergeSql = "MERGE INTO " + name + " KEY (id) VALUES (?, ?)";
    selectSql = "SELECT packed FROM " + name + " WHERE id = ?";
  }

  /** Adds a row under the next number, and returns that. */
  long append(byte[] packed) {
    put(appended, packed);
    return appended++;
  }

  /** The number that the next appended row gets. */
  long nextRow() {
    return appended;
  }

  void put(long id, byte[] packed) {
    if (!created) {
      database.execute("CREATE TABLE " + name + " (id BIGINT PRIMARY KEY, packed VARBINARY)");
      created = true;
    }
    database.run(
        () -> {
          PreparedStatement merge = database.prepared(mergeSql);
          merge.setLong(1, id);
          merge.setBytes(2, packed);
          return merge.executeUpdate();
        });
  }

  /** The row's bytes; none if there is no such row. */
  byte[] get(long id) {
    if (!created) {
      return NOTHING;
    }
    return database.run(
        () -> {
          PreparedStatement select = database.prepared(selectSql);
          select.setLong(1, id);
          try (ResultSet row = select.executeQuery()) {
            return row.next() ? row.getBytes(1) : NOTHING;
          }
        });
  }
}
