package dev.revenant.storage.sql;

import dev.revenant.storage.db.Database;
import java.util.List;

/** A table or view that users may query, as {@code schema.sql} describes it. */
public record SqlTable(String name, String comment, boolean view, List<SqlColumn> columns) {
  /** One column. Its comment is empty where the name says it all. */
  public record SqlColumn(String name, String type, String comment) {}

  /** All of them, by name. */
  public static List<SqlTable> allIn(Database database) {
    return database.select(
        "SELECT table_name, remarks, table_type = 'VIEW' FROM information_schema.tables WHERE table_schema = 'public' ORDER BY table_name",
        row ->
            new SqlTable(
                row.getString(1),
                row.getString(2),
                row.getBoolean(3),
                columnsOf(database, row.getString(1))));
  }

  private static List<SqlColumn> columnsOf(Database database, String table) {
    return database.select(
        """
        SELECT column_name, REPLACE(LOWER(data_type), 'character varying', 'varchar'),
               COALESCE(remarks, '')
        FROM information_schema.columns
        WHERE table_schema = 'public' AND table_name = ? AND is_visible
        ORDER BY ordinal_position""",
        row -> new SqlColumn(row.getString(1), row.getString(2), row.getString(3)),
        table);
  }
}
