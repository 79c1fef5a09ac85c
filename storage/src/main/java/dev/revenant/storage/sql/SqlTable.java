package dev.revenant.storage.sql;

import java.util.List;

/** A table or view that users may query, as {@code schema.sql} describes it. */
public record SqlTable(String name, String comment, List<SqlColumn> columns) {
  /** One column. Its comment is empty where the name says it all. */
  public record SqlColumn(String name, String type, String comment) {}
}
