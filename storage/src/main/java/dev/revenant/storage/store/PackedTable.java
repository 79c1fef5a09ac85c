package dev.revenant.storage.store;

import java.sql.PreparedStatement;
import java.sql.ResultSet;

/** An H2 table of packed rows by number. */
final class PackedTable {
  private static final byte[] NOTHING = {};

  private final Database database;
  private final PreparedStatement merge;
  private final PreparedStatement select;
  private long appended;

  PackedTable(Database database, String name) {
    this.database = database;
    database.execute("CREATE TABLE " + name + " (id BIGINT PRIMARY KEY, packed VARBINARY)");
    merge = database.prepare("MERGE INTO " + name + " KEY (id) VALUES (?, ?)");
    select = database.prepare("SELECT packed FROM " + name + " WHERE id = ?");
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
    database.run(
        () -> {
          merge.setLong(1, id);
          merge.setBytes(2, packed);
          return merge.executeUpdate();
        });
  }

  /** The row's bytes; none if there is no such row. */
  byte[] get(long id) {
    return database.run(
        () -> {
          select.setLong(1, id);
          try (ResultSet row = select.executeQuery()) {
            return row.next() ? row.getBytes(1) : NOTHING;
          }
        });
  }
}
