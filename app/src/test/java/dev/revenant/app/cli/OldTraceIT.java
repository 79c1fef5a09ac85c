package dev.revenant.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads a trace of each released format. Neither they nor their reports may be regenerated. */
class OldTraceIT extends Sandbox {
  static final Path FIXTURE =
      Path.of("src/test/resources/traces/format-1.zombies").toAbsolutePath();

  /** A later release may guess better. What was recorded stays as it is. */
  private static final Set<String> GUESSES =
      Set.of("suspects", "suspectDetails", "summary", "confidence");

  @ParameterizedTest
  @ValueSource(strings = {"format-1", "format-2"})
  void givesTheSameReport(String format) throws Exception {
    JsonNode expected =
        new ObjectMapper().readTree(FIXTURE.resolveSibling(format + ".json").toFile());
    Files.copy(FIXTURE.resolveSibling(format + ".zombies"), folder.resolve("old.zombies"));

    JsonNode report = report("old.zombies");
    assertHasAllOf(expected, report, "");
    for (String same : List.of("/hits/0/suspects", "/hits/0/confidence", "/leaks/0/suspects")) {
      assertHasAllOf(expected.at(same), report.at(same), same);
    }
  }

  @Test
  void exportsEveryEvent() throws Exception {
    Files.copy(FIXTURE, folder.resolve("old.zombies"));

    revenant("export --format jsonl -o events.jsonl old.zombies").exits(0);

    assertThat(Files.readAllLines(folder.resolve("events.jsonl")))
        .hasSize(report("old.zombies").get("events").asInt());
  }

  @Test
  void opensWithANoticeWhenCutOff() throws Exception {
    byte[] whole = Files.readAllBytes(FIXTURE);
    Files.write(folder.resolve("cut.zombies"), Arrays.copyOf(whole, whole.length - 3));

    assertThat(revenant("report cut.zombies").exits(0).out()).contains("cut off");
  }

  /** A later report may have more fields, but none less and none changed. */
  private static void assertHasAllOf(JsonNode expected, JsonNode actual, String path) {
    assertThat(actual.getNodeType()).as(path).isEqualTo(expected.getNodeType());
    if (expected.isObject()) {
      expected.forEachEntry(
          (name, value) -> {
            if (GUESSES.contains(name)) {
              assertThat(actual.path(name).getNodeType()).as(name).isEqualTo(value.getNodeType());
            } else {
              assertHasAllOf(value, actual.path(name), path + "/" + name);
            }
          });
    } else if (expected.isArray()) {
      assertThat(actual.size()).as(path).isEqualTo(expected.size());
      for (int i = 0; i < expected.size(); i++) {
        assertHasAllOf(expected.get(i), actual.get(i), path + "/" + i);
      }
    } else {
      assertThat(actual).as(path).isEqualTo(expected);
    }
  }
}
