package dev.revenant.benchmarks.programs;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.revenant.app.cli.Revenant;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import picocli.CommandLine;

/** What {@code revenant report --format json} says of a trace. */
record ReportedFindings(JsonNode report) {
  /** Runs the command in this JVM, and leaves report.json beside the trace. */
  static ReportedFindings of(Path trace) throws IOException {
    Path json = trace.resolveSibling("report.json");
    Files.deleteIfExists(json);
    int status =
        new CommandLine(Revenant.class)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .execute("report", "--format", "json", "-o", json.toString(), trace.toString());
    if (!Files.exists(json)) {
      throw new IOException("No report on " + trace + ": status " + status);
    }
    return new ReportedFindings(new ObjectMapper().readTree(json.toFile()));
  }

  static Stream<JsonNode> elements(JsonNode parent, String array) {
    return StreamSupport.stream(parent.path(array).spliterator(), false);
  }

  long events() {
    return report.path("events").asLong();
  }

  /** The finding that a reader meets first, of a hit's kind or "leak". */
  Optional<JsonNode> first(String kind) {
    return kind.equals("leak")
        ? harmfulLeaks().findFirst()
        : elements(report, "hits")
            .filter(hit -> hit.path("kind").asText().equals(kind))
            .findFirst();
  }

  /** Why the run is not clean: hits, certain leaks, or a recording that could have missed them. */
  List<String> alarms() {
    List<String> alarms = new ArrayList<>();
    if (events() == 0) {
      alarms.add("nothing was recorded");
    }
    if (!report.path("complete").asBoolean()) {
      alarms.add("the trace is not complete");
    }
    if (report.path("droppedEvents").asLong() > 0) {
      alarms.add(report.path("droppedEvents") + " events were lost");
    }
    elements(report, "hits").forEach(hit -> alarms.add(hit.path("message").asText()));
    alarms.addAll(leaks(true));
    return alarms;
  }

  /** What fails no build by default, but makes a user wonder: possible leaks and warnings. */
  List<String> doubts() {
    List<String> doubts = new ArrayList<>(leaks(false));
    Stream.concat(Stream.of(report), elements(report, "processes"))
        .flatMap(node -> elements(node, "warnings"))
        .forEach(warning -> doubts.add("warning: " + warning.asText()));
    return doubts;
  }

  private List<String> leaks(boolean certain) {
    String kind = certain ? "certain" : "possible";
    return harmfulLeaks()
        .filter(leak -> leak.path("certain").asBoolean() == certain)
        .map(
            leak -> kind + " leak of " + leak.path("count") + " " + leak.path("className").asText())
        .toList();
  }

  private Stream<JsonNode> harmfulLeaks() {
    return elements(report, "leaks").filter(leak -> !leak.path("harmless").asBoolean());
  }
}
