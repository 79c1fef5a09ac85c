package dev.revenant.storage.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.revenant.agent.wire.EventKind;
import dev.revenant.agent.wire.HitKind;
import dev.revenant.storage.model.recording.Progress;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.store.Store;
import dev.revenant.storage.trace.Jvm;
import dev.revenant.storage.trace.TraceBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SqlQueryTest {
  private static final String BUFFER = "io.netty.buffer.ByteBuf";
  private static final String ENDLESS =
      "SELECT a.\"X\" FROM SYSTEM_RANGE(1, 1e9) a, SYSTEM_RANGE(1, 1e9) b";
  private static final Path PAGE = Path.of("../docs/sql.md");

  @TempDir Path folder;
  private final TraceBuilder trace = new TraceBuilder();
  private final Jvm jvm = trace.jvm().profile("netty", "io.netty.");
  private Store store;

  @BeforeEach
  void recordAHitAndALeak() {
    long zombie =
        jvm.birth(BUFFER, 64, "io.netty.Pool.take(Pool.java:1)", "shop.Cart.fill(Cart.java:9)");
    jvm.thread("work'); DROP TABLE hits; --").release(zombie, "shop.Cart.clear(Cart.java:31)");
    jvm.hit(
        HitKind.USE_AFTER_RELEASE,
        zombie,
        "read",
        "io.netty.Buf.read(Buf.java:2)",
        "shop.Cart.total(Cart.java:14)");
    jvm.mark(EventKind.COLLECTED, jvm.birth(BUFFER, 32, "shop.Mail.send(Mail.java:5)"), 0, 0);
    jvm.birth(BUFFER, 8, "shop.Cart.<clinit>(Cart.java:2)");
  }

  @AfterEach
  void close() {
    store.close();
  }

  @Test
  void theQuestionsOnThePageGetTheirAnswers() throws Exception {
    load();
    List<SqlExample> onPage =
        Pattern.compile("### (.*)\n\n(?:[^`#].*\n+)*```sql\n([^`]*)\n```")
            .matcher(Files.readString(PAGE).replace("\r", ""))
            .results()
            .map(found -> new SqlExample(found.group(1), found.group(2)))
            .toList();
    List<String> answers = new ArrayList<>();
    for (SqlExample example : onPage) {
      answers.add(rows(example.sql()).toString());
    }

    assertThat(onPage).isEqualTo(SqlExample.ALL);
    assertThat(answers)
        .containsExactly(
            "[[1, 1, shop.Cart.total(Cart.java:14), shop.Cart.clear(Cart.java:31), work'); DROP TABLE hits; --, 1]]",
            "[[shop.Mail.send(Mail.java:5), " + BUFFER + ", true, 1, 32, 1, 2]]",
            "[[1, 1, " + BUFFER + ", shop.Cart.fill(Cart.java:9), 1]]",
            "[[shop.Cart, 1], [shop.Mail, 1]]",
            "[[shop.Cart, total, 14, 1]]");
  }

  @Test
  void thePageNamesEveryTableWithItsColumns() throws Exception {
    load();
    String page = Files.readString(PAGE);

    assertThat(store.sqlTables())
        .map(SqlTable::name)
        .contains("hits", "leaks", "lifetimes", "events", "stacks", "frames");
    for (SqlTable table : store.sqlTables()) {
      String columns =
          table.columns().stream().map(SqlTable.SqlColumn::name).collect(Collectors.joining(", "));
      assertThat(page)
          .contains("| `" + table.name() + "` | " + table.comment() + " | " + columns + " |");
    }
  }

  @Test
  void allButOneQueryIsRefusedAndChangesNothing() throws Exception {
    load();
    Path secret = Files.writeString(folder.resolve("secret.csv"), "a\n1\n");
    Path written = folder.resolve("written");
    List<String> refused =
        List.of(
            "DELETE FROM hits",
            "UPDATE hits SET hit = 2",
            "INSERT INTO threads VALUES (9, 9, 9, '')",
            "DELETE FROM events",
            "SELECT * FROM OLD TABLE (DELETE FROM hits)",
            "EXPLAIN ANALYZE DELETE FROM hits",
            "SELECT * FROM hits FOR UPDATE",
            "DROP TABLE hits",
            "CREATE TABLE mine (a INT)",
            "CREATE LOCAL TEMPORARY TABLE mine (a INT)",
            "CREATE ALIAS property FOR 'java.lang.System.lineSeparator'",
            "ALTER USER reader SET PASSWORD 'x'",
            "SET MODE MySQL",
            "SHUTDOWN",
            "SELECT FILE_READ('" + secret + "')",
            "SELECT * FROM CSVREAD('" + secret + "')",
            "SELECT FILE_WRITE('a', '" + written + "')",
            "CALL CSVWRITE('" + written + "', 'SELECT 1')",
            "SCRIPT TO '" + written + "'",
            "RUNSCRIPT FROM '" + secret + "'",
            "SELECT * FROM internal.symbols",
            "SELECT 1; SELECT 2",
            "SELECT 1; DELETE FROM hits");

    for (String sql : refused) {
      assertThatThrownBy(() -> rows(sql), sql)
          .isInstanceOf(QueryException.class)
          .message()
          .as(sql)
          .matches("(only a query|only one statement|not allowed).*");
    }
    assertThat(written).doesNotExist();
    assertThat(rows("SELECT COUNT(*) FROM hits; -- still there")).hasToString("[[1]]");
  }

  @Test
  void wrongSqlGetsOneLine() throws Exception {
    load();

    assertThatThrownBy(() -> rows(" ")).hasMessage("the query is empty");
    assertThatThrownBy(() -> rows("SELECT nope FROM hits")).hasMessage("Column \"nope\" not found");
    assertThatThrownBy(() -> rows("SELECT * FROM nope")).hasMessage("Table \"nope\" not found");
    assertThatThrownBy(() -> rows("SELECT 1 / (step - 2) FROM events"))
        .message()
        .startsWith("Division by zero");
    assertThatThrownBy(() -> rows("SELECT *\nFROM hits WHERE ("))
        .message()
        .startsWith("Syntax error")
        .contains("SELECT * FROM")
        .hasLineCount(1);
    assertThatThrownBy(() -> rows("SELECT ?")).isInstanceOf(QueryException.class);
    assertThatThrownBy(() -> rows("SELECT " + "(".repeat(50_000)))
        .isInstanceOf(QueryException.class);
  }

  @Test
  void trimmedStepsAreRowsWithoutDetails() throws Exception {
    jvm.mark(EventKind.TRIMMED_STEPS, 3, 1_000, 0);
    load();

    assertThat(store.summary().events()).isEqualTo(1_005);
    assertThat(rows("SELECT COUNT(*) FROM events")).hasToString("[[1005]]");
    assertThat(rows("SELECT COUNT(*), COUNT(class_name) FROM events WHERE time > 0"))
        .hasToString("[[1005, 5]]");
  }

  @Test
  @Timeout(120) // A run for each row would take hours.
  void aSubqueryForAValueRunsOnce() throws Exception {
    jvm.mark(EventKind.TRIMMED_STEPS, 3, 500_000, 0);
    load();

    assertThat(
            rows(
                "SELECT DISTINCT lifetime FROM events WHERE bytes = (SELECT MAX(bytes) FROM events)"))
        .hasToString("[[1]]");
  }

  @Test
  void aRowNamesItsLifetime() throws Exception {
    load();
    try (SqlQuery query = store.sql("SELECT Lifetime, field_names, 1e0 / 4, child FROM HITS")) {
      assertThat(query.start()).startsWith("lifetime", "field_names");
      List<Object> row = query.next();

      assertThat(row).containsExactly(1L, List.of("readerIndex"), 0.25, null);
      assertThat(query.lifetimeOf(row)).contains(jvm.id(1));
    }
  }

  @Test
  void rowsAreStreamedWhileTheStoreAnswersOthers() throws Exception {
    jvm.mark(EventKind.TRIMMED_STEPS, 3, 1L << 50, 0);
    load();
    try (SqlQuery query = store.sql("SELECT kind FROM events")) {
      query.start();

      assertThat(query.next()).containsExactly("birth");
      assertThat(store.hits(Scope.ALL)).hasSize(1);
      query.cancel();
      assertThatThrownBy(query::next).isInstanceOf(CancellationException.class);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {ENDLESS + " WHERE a.\"X\" + b.\"X\" < 0", "SELECT MAX(kind) FROM events"})
  void anEndlessQueryIsCancelledFromAnotherThread(String sql) throws Exception {
    jvm.mark(EventKind.TRIMMED_STEPS, 3, 1L << 50, 0);
    load();
    SqlQuery query = store.sql(sql);
    FutureTask<Object> task = new FutureTask<>(() -> Results.of(query));
    Thread reader = new Thread(task);
    reader.start();
    while (reader.isAlive()
        && Stream.of(reader.getStackTrace())
            .noneMatch(
                frame ->
                    frame.getMethodName().equals("fetchNextRow")
                        || frame.getMethodName().equals("gatherGroup"))) {
      reader.join(1);
    }

    query.cancel();

    assertThatThrownBy(task::get).hasCauseInstanceOf(CancellationException.class);
    assertThat(rows("SELECT COUNT(*) FROM hits")).hasToString("[[1]]");
  }

  private void load() throws IOException {
    jvm.exit();
    store = Store.load(trace.writeTo(folder.resolve("t")), Progress.NONE);
  }

  private List<List<Object>> rows(String sql) throws QueryException {
    return Results.of(store.sql(sql));
  }
}
