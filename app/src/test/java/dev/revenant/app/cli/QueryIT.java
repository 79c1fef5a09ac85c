package dev.revenant.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.revenant.agent.testing.TestProcess;
import dev.revenant.agent.wire.HitKind;
import dev.revenant.storage.trace.Jvm;
import dev.revenant.storage.trace.TraceBuilder;
import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** {@code query}, and the export that other SQL tools open. */
class QueryIT extends Sandbox {
  private static final String ENDLESS = "SELECT x FROM SYSTEM_RANGE(1, 1000000000000000) r(x)";

  @BeforeEach
  void writeTrace() throws IOException {
    TraceBuilder trace = new TraceBuilder();
    Jvm jvm = trace.jvm();
    long buffer = jvm.birth("shop.Buffer", 8, "shop.Cart.fill(Cart.java:9)");
    jvm.thread("=red\u001b[31m").release(buffer).hit(HitKind.OVER_RELEASE, buffer, "release");
    jvm.exit();
    trace.writeTo(folder.resolve("t"));
  }

  @Test
  void countsAgreeWithTheReport() throws Exception {
    String sql = "SELECT (SELECT COUNT(*) FROM events) AS e, (SELECT COUNT(*) FROM hits) AS h";

    JsonNode row = new ObjectMapper().readTree(query("json", sql).exits(0).out()).get(0);

    JsonNode report = report("t");
    assertThat(row.get("e")).isEqualTo(report.get("events"));
    assertThat(row.get("h").asInt()).isEqualTo(report.get("hits").size());
    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  void aNameFromTheTraceStaysText() throws Exception {
    String sql = "SELECT lifetime, thread_name FROM events WHERE kind = 'release'";

    assertThat(query("table", sql).exits(0).out()).endsWith("       1  =red\\u001b[31m\n");
    assertThat(query("csv", sql).exits(0).out()).endsWith("\n1,\"'=red\\u001b[31m\"\n");
  }

  @Test
  void wrongOrForbiddenSqlGetsOneMessage() throws Exception {
    for (String sql : new String[] {"SELECT nonsense FROM hits", "DROP TABLE hits", ""}) {
      TestProcess run = query("json", sql).exits(2);

      assertThat(run.out()).isEmpty();
      assertThat(run.err()).hasLineCount(1).startsWith("revenant: ");
    }
  }

  @Test
  void rowsShowBeforeTheEndAndCtrlCStopsTheRest() throws Exception {
    TestProcess run = query("table", ENDLESS + " WHERE x + 0 < 8");
    run.prints("7\n");

    run.signal("INT");

    assertThat(run.exits(130).err()).isEqualTo("revenant: the query was interrupted\n");
    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  void aReaderThatHasSeenEnoughEndsTheQuery() throws Exception {
    TestProcess run = shell("$0 query --format csv t '" + ENDLESS + "' | head -3").exits(0);

    assertThat(run.out()).endsWith("\n1\n2\n");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void h2sOwnShellOpensAnExport() throws Exception {
    revenant("export --format h2 -o copy.mv.db t").exits(0);

    String h2 = INSTALLED.resolve("lib/h2.jar").toString();
    String url = "jdbc:h2:./copy;IFEXISTS=TRUE";
    String sql = "SELECT class_name FROM hits";
    assertThat(
            start(JAVA, "-cp", h2, "org.h2.tools.Shell", "-url", url, "-sql", sql).exits(0).out())
        .contains("shop.Buffer");
  }

  private TestProcess query(String format, String sql) throws IOException {
    return start(REVENANT, "query", "--format", format, "t", sql);
  }
}
