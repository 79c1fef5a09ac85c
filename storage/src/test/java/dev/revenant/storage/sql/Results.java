package dev.revenant.storage.sql;

import java.util.ArrayList;
import java.util.List;

/** Reads a query to its end. */
final class Results {
  private Results() {}

  static List<List<Object>> of(SqlQuery query) throws QueryException {
    try (query) {
      query.start();
      List<List<Object>> rows = new ArrayList<>();
      for (List<Object> row = query.next(); row != null; row = query.next()) {
        rows.add(row);
      }
      return rows;
    }
  }
}
