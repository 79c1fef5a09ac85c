package dev.revenant.storage.db;

import java.util.Iterator;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Computes the rows of a table that {@code schema.sql} gives an engine. */
public interface RowSource {
  /** Gives a row's value for a column's name. Only the columns that a query uses are asked for. */
  interface Columns {
    @Nullable Object get(String name);
  }

  /** Gives some more rows, perhaps none, or null at the end. */
  interface Batches {
    @Nullable Iterator<Columns> next();
  }

  /**
   * At least the rows whose indexed column lies between two values, both inclusive.
   *
   * @param column empty for all rows
   */
  Batches find(String column, long from, long to);

  /** The number of rows, if that is known without computing them. */
  default OptionalLong count() {
    return OptionalLong.empty();
  }
}
