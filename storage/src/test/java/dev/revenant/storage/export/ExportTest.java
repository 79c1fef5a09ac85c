package dev.revenant.storage.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.revenant.agent.wire.EventKind;
import dev.revenant.agent.wire.HitKind;
import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.recording.Progress;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.store.Store;
import dev.revenant.storage.trace.Jvm;
import dev.revenant.storage.trace.TraceBuilder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.h2.tools.Csv;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final List<String> FORMULAS = List.of("=1+1", "+1", "-1", "@SUM(A1)", " =1", "＝1");

  @TempDir Path folder;
  private final TraceBuilder trace = new TraceBuilder();
  private final Jvm jvm = trace.jvm();
  private long zombie;

  @BeforeEach
  void recordAHit() {
    zombie = jvm.pause(234).birth("shop.Buffer", 64, "shop.Cart.fill(Cart.java:9)");
    jvm.access(zombie, "read").mark(EventKind.MORE_CALLS, zombie, 2, 0);
    jvm.with(event -> event.thread = 0).birth("shop.Other", 8);
    jvm.thread("worker")
        .release(zombie, "java.util.List.clear(List.java:1)", "shop.Cart.clear(Cart.java:31)");
    jvm.hit(HitKind.USE_AFTER_RELEASE, zombie, "read", "shop.Cart.total(Cart.java:14)");
  }

  @Test
  void jsonLinesHaveOneStepEach() throws IOException {
    List<JsonNode> lines = jsonLines(Scope.ALL, null);

    assertThat(lines)
        .map(line -> line.get("type").asText(), line -> line.get("calls").asInt())
        .containsExactly(
            tuple("birth", 1),
            tuple("access", 3),
            tuple("birth", 1),
            tuple("release", 1),
            tuple("zombie", 1));
    assertThat(lines.get(3))
        .isEqualTo(
            JSON.readTree(
                """
                {"timeNanos": 5234, "process": 1, "object": 1, "className": "shop.Buffer",
                 "bytes": 64, "step": 3, "type": "release", "change": -1, "refCount": 0,
                 "calls": 1, "threadId": 7, "thread": "worker", "method": "release",
                 "caller": "shop.Cart.clear(Cart.java:31)",
                 "stack": ["java.util.List.clear(List.java:1)", "shop.Cart.clear(Cart.java:31)"]}
                """));
  }

  @Test
  void aRangeAndAnObjectChooseTheirSteps() throws IOException {
    assertThat(jsonLines(Scope.ALL.between(4_234, 5_234), null))
        .map(line -> line.get("className").asText())
        .containsExactly("shop.Other", "shop.Buffer");
    assertThat(jsonLines(Scope.ALL, jvm.id(zombie)))
        .map(line -> line.get("step").asInt())
        .containsExactly(1, 2, 3, 4);
    assertThat(jsonLines(Scope.ALL, jvm.id(99))).isEmpty();
  }

  @Test
  void callsMergedIntoAnAccessBeforeTheRangeAreNotLost() throws IOException {
    assertThat(jsonLines(Scope.ALL.between(3_000, 4_000), null))
        .map(line -> line.get("method").asText(), line -> line.get("calls").asInt())
        .containsExactly(tuple("read", 2));
  }

  @Test
  void csvKeepsTextAsTextAndNumbersAsNumbers() throws IOException, SQLException {
    FORMULAS.forEach(name -> jvm.thread(name).birth("B", 1));
    jvm.thread("a,\"ß\"\r\n=2").birth("B", 1);

    String csv = export(ExportFormat.CSV, Scope.ALL, null);

    assertThat(csv).startsWith("\uFEFFtimeNanos,").endsWith("\r\n").contains(",release,-1,0,");
    List<String> threads = new ArrayList<>();
    try (ResultSet rows = new Csv().read(new StringReader(csv.substring(1)), null)) {
      while (rows.next()) {
        threads.add(rows.getString("thread"));
      }
    }
    assertThat(threads.subList(5, 11))
        .isEqualTo(FORMULAS.stream().map(name -> "'" + name).toList());
    assertThat(threads).hasSize(12).endsWith("a,\"ß\"\\r\\n=2");
  }

  @Test
  void perfettoGetsWhatItsImporterReads() throws IOException {
    List<JsonNode> events = perfetto(Scope.ALL);

    assertThat(events)
        .allMatch(event -> event.get("tid").asInt() > 0 && event.get("ts").isNumber());
    assertThat(events)
        .filteredOn(
            e ->
                e.at("/id2/local").asText().equals("0x1")
                    && e.get("cat").asText().equals("lifetime"))
        .map(event -> event.get("ph").asText(), event -> event.get("ts").asDouble())
        .containsExactly(
            tuple("b", 1.234),
            tuple("n", 2.234),
            tuple("n", 5.234),
            tuple("e", 5.234),
            tuple("n", 6.234));
    assertThat(phase(events, "i"))
        .map(event -> event.at("/args/stack/0").asText())
        .containsExactly("shop.Cart.total(Cart.java:14)");
    assertThat(phase(events, "X"))
        .map(e -> e.get("bind_id").asText(), e -> e.get("flow_in").asBoolean())
        .containsExactly(tuple("0x1000000000001", false), tuple("0x1000000000001", true));
    assertThat(phase(events, "C"))
        .isNotEmpty()
        .allMatch(e -> e.get("args").elements().next().isNumber());
  }

  @Test
  void inARangeEveryEndHasItsBeginning() throws IOException {
    List<JsonNode> events = perfetto(Scope.ALL.between(5_000, 9_000));

    assertThat(phase(events, "e"))
        .map(event -> event.get("name"), event -> event.get("id2"))
        .hasSize(1)
        .isEqualTo(
            phase(events, "b").stream().map(e -> tuple(e.get("name"), e.get("id2"))).toList());
  }

  @Test
  void aCancelledOrFailedExportLeavesTheOldFile() throws IOException {
    Path file = Files.writeString(folder.resolve("out.csv"), "precious");
    Export export = new Export(ExportFormat.CSV, Scope.ALL, null);
    try (Store store = load()) {
      assertThatThrownBy(() -> export.writeTo(store, file, fraction -> false))
          .isInstanceOf(CancellationException.class);
      assertThatThrownBy(() -> export.writeTo(store, folder.resolve("no/out.csv"), Progress.NONE))
          .hasMessageContaining("there is no folder");
      assertThat(file).hasContent("precious");

      assertThat(export.writeTo(store, file, Progress.NONE)).isEqualTo(5);
    }
    assertThat(Files.readAllLines(file)).hasSize(6);
    assertThat(folder.toFile().list()).containsOnly("out.csv", "t");
  }

  private static List<JsonNode> phase(List<JsonNode> events, String phase) {
    return events.stream().filter(event -> event.get("ph").asText().equals(phase)).toList();
  }

  private List<JsonNode> perfetto(Scope scope) throws IOException {
    return JSON.readTree(export(ExportFormat.PERFETTO, scope, null))
        .get("traceEvents")
        .valueStream()
        .toList();
  }

  private List<JsonNode> jsonLines(Scope scope, LifetimeId only) throws IOException {
    List<JsonNode> lines = new ArrayList<>();
    for (String line : export(ExportFormat.JSONL, scope, only).lines().toList()) {
      lines.add(JSON.readTree(line));
    }
    return lines;
  }

  private String export(ExportFormat format, Scope scope, LifetimeId only) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Store store = load()) {
      new Export(format, scope, only).writeTo(store, out, Progress.NONE);
    }
    return out.toString(UTF_8);
  }

  private Store load() throws IOException {
    return Store.load(trace.writeTo(folder.resolve("t")), Progress.NONE);
  }
}
