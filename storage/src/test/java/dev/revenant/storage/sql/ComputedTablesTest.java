package dev.revenant.storage.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.revenant.storage.db.Database;
import dev.revenant.storage.ingest.Loader;
import dev.revenant.storage.model.recording.ObjectFilter;
import dev.revenant.storage.model.recording.Progress;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.store.RandomProgram;
import dev.revenant.storage.store.Store;
import dev.revenant.storage.table.Tuning;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The tables over packed events, with pieces so small that all their seams are crossed. */
class ComputedTablesTest {
  @TempDir Path folder;
  private Loader loader;

  @BeforeEach
  void load() throws IOException {
    Path file = new RandomProgram(7, 3_000).trace.writeTo(folder.resolve("t"));
    loader = Loader.open(file, new Tuning(16, 3, 120, 100, 400), Duration.ZERO);
    loader.awaitLoaded(Progress.NONE);
  }

  @AfterEach
  void close() {
    loader.close();
  }

  @Test
  void countsAgreeWithTheStore() throws IOException, QueryException {
    try (Store store = Store.load(folder.resolve("t"), Progress.NONE)) {
      assertAgreesWith(store);
    }
  }

  private void assertAgreesWith(Store store) throws QueryException {
    long events = store.summary().events();

    assertThat(number("SELECT COUNT(*) FROM events")).isEqualTo(events);
    assertThat(number("SELECT COUNT(kind) FROM events")).isEqualTo(events);
    assertThat(number("SELECT CAST(SUM(events) AS BIGINT) FROM time_buckets")).isEqualTo(events);
    assertThat(number("SELECT COUNT(*) FROM hits")).isEqualTo(store.summary().hits()).isPositive();
    assertThat(rows("SELECT certain, class_name, objects, bytes FROM leaks"))
        .isNotEmpty()
        .isEqualTo(
            store.leaks(Scope.ALL).stream()
                .map(
                    leak ->
                        List.<Object>of(
                            leak.certain(),
                            leak.cohort().className(),
                            leak.cohort().count(),
                            leak.cohort().bytes()))
                .toList());
    assertThat(
            rows(
                "SELECT process, lifetime, born, ref_count, bytes, state FROM lifetimes ORDER BY 1, 2"))
        .isEqualTo(
            store.objects(Scope.ALL, ObjectFilter.ALL, 0, 9_999).rows().stream()
                .map(
                    it ->
                        List.<Object>of(
                            (long) it.id().process(),
                            it.id().number(),
                            it.born(),
                            (long) it.count(),
                            it.bytes(),
                            Database.label(it.state())))
                .toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lifetime = 17",
        "lifetime = 0",
        "lifetime = -4",
        "lifetime = '23'",
        "lifetime = 2.5",
        "lifetime IS NULL",
        "lifetime IN (0, 3, 9, 9999)",
        "process = 2 AND lifetime IN (5, 6)",
        "lifetime IN (SELECT lifetime FROM hits)",
        "lifetime IN (SELECT lifetime FROM leaks)",
        "lifetime BETWEEN 4 AND 9",
        "TIME BETWEEN 500000 AND 900500",
        "TIME > 1.5e6",
        "TIME < 3000",
        "TIME = 1000",
        "TIME > 1e30",
        "TIME > -5 AND TIME <= 20000.5"
      })
  void anIndexFindsTheRowsOfAFullScan(String condition) throws QueryException {
    for (String table : List.of("events", "lifetimes")) {
      String where = condition.replace("TIME", table.equals("events") ? "time" : "born");
      String order = table.equals("events") ? " ORDER BY 1, 2, 3" : " ORDER BY 1, 2";
      assertThat(rows("SELECT * FROM " + table + " WHERE " + where + order))
          .isEqualTo(rows("SELECT * FROM " + table + " USE INDEX () WHERE " + where + order));
    }
  }

  @Test
  void anIndexReadsOnlyWhatItNeeds() throws QueryException {
    List<String> narrow =
        List.of(
            "SELECT * FROM events WHERE lifetime = 1",
            "SELECT * FROM lifetimes WHERE lifetime = 1",
            "SELECT e.* FROM processes p JOIN events e ON e.lifetime = p.process",
            "SELECT * FROM events WHERE time BETWEEN 1800000 AND 1900000");
    List<Object> before = new ArrayList<>();
    for (String sql : narrow) {
      before.add(rows(sql));
    }

    loader.query(
        trace ->
            trace.database.update(
                "DELETE FROM internal.bucket_events WHERE bucket IN (SELECT bucket FROM time_buckets WHERE first_time > 400000 AND last_time < 900000)"));

    assertThatThrownBy(() -> rows("SELECT * FROM events")).isInstanceOf(QueryException.class);
    for (int i = 0; i < narrow.size(); i++) {
      assertThat(rows(narrow.get(i))).isNotEmpty().isEqualTo(before.get(i));
    }
  }

  @Test
  void queriesRunWhileTheTraceLoads() throws Exception {
    loader.close();
    Path file = new RandomProgram(8, 10_000).trace.writeTo(folder.resolve("long"));
    loader = Loader.open(file, new Tuning(16, 3, 120, 100, 400), Duration.ZERO);
    List<Long> counts = new ArrayList<>();
    for (boolean last = false; !last; ) {
      last = loader.summary().loaded();
      assertThat(rows("SELECT * FROM time_buckets")).allMatch(row -> row.size() == 9);
      counts.add(number("SELECT COUNT(kind) FROM events"));
    }

    assertThat(loader.summary().complete()).isTrue();
    assertThat(counts).isSorted().endsWith(loader.summary().events());
  }

  @Test
  void closingTheStoreCancelsAQuery() throws QueryException {
    try (SqlQuery query = new SqlQuery(loader, "SELECT * FROM events")) {
      query.start();
      loader.close();

      assertThatThrownBy(
              () -> {
                while (true) {
                  assertThat(query.next()).isNotNull();
                }
              })
          .isInstanceOf(CancellationException.class);
    }
  }

  private List<List<Object>> rows(String sql) throws QueryException {
    return Results.of(new SqlQuery(loader, sql));
  }

  private long number(String sql) throws QueryException {
    return (Long) rows(sql).get(0).get(0);
  }
}
