package dev.revenant.storage.sql;

import java.util.List;

/** A useful question, and the query that answers it. docs/sql.md shows the same ones. */
public record SqlExample(String question, String sql) {
  public static final List<SqlExample> ALL =
      List.of(
          new SqlExample(
              "Who freed each zombie, and how long before the hit?",
              """
              SELECT h.process, h.lifetime, h.caller AS used_at, e.caller AS freed_at,
                     e.thread_name AS freed_by, (h.time - e.time) / 1000 AS micros_before
              FROM hits h
              JOIN events e ON e.process = h.process AND e.lifetime = h.lifetime
              WHERE e.kind = 'release' AND e.ref_count = 0
              ORDER BY h.time"""),
          new SqlExample(
              "Which lines leak the most bytes?",
              """
              SELECT caller, class_name, certain, objects, bytes, process, lifetime
              FROM leaks
              ORDER BY bytes DESC
              LIMIT 20"""),
          new SqlExample(
              "Which objects lived longest before they were released?",
              """
              SELECT process, lifetime, class_name, caller, (ended - born) / 1000 AS micros
              FROM lifetimes
              WHERE state = 'dead'
              ORDER BY micros DESC
              LIMIT 20"""),
          new SqlExample(
              "Which classes retain more than they release?",
              """
              SELECT REGEXP_REPLACE(caller, '[.][^.]*[(].*', '') AS calling_class,
                     SUM(change) AS held
              FROM events
              WHERE kind IN ('birth', 'retain', 'release')
              GROUP BY calling_class
              HAVING held > 0
              ORDER BY held DESC, calling_class"""),
          new SqlExample(
              "Which of the application's frames are on the stacks of hits?",
              """
              SELECT f.class_name, f.method, f.line, SUM(h.occurrences) AS occurrences
              FROM hits h
              JOIN stack_frames f ON f.process = h.process AND f.stack = h.stack
              WHERE f.origin = 'application'
              GROUP BY f.class_name, f.method, f.line
              ORDER BY 4 DESC, 1, 2, 3"""));
}
