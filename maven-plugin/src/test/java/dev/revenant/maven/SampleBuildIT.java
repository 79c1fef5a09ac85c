package dev.revenant.maven;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Reads what the invoker's three builds of the sample left. */
class SampleBuildIT {
  private static final Path SHOP = Path.of("target", "sample builds", "shop");

  @Test
  void theTestWithTheSwallowedHitAloneFailsAndNamesTheGuiltyLine() {
    assertThat(SHOP.resolve("codec/target/surefire-reports/shop.PriceCodecTest.txt"))
        .content()
        .contains("Tests run: 2, Failures: 1, Errors: 0")
        .containsPattern("decodesZero(?s).*(Guilty line|Suspects) +shop.PriceCodec.audit");
  }

  @Test
  void suppressedAndMarkedHitsFailNoTestAndOwnArgLinesStay() {
    assertThat(SHOP.resolve("codec/target/surefire-reports/shop.LegacyTest.txt"))
        .content()
        .contains("Tests run: 1, Failures: 0, Errors: 0");
    assertThat(SHOP.resolve("server/target/surefire-reports/shop.ServerTest.txt"))
        .content()
        .contains("Tests run: 3, Failures: 0, Errors: 0");
  }

  @Test
  void checkPrintsEachModulesFindingsAndFailsOnAHit() {
    assertThat(SHOP.resolve("build.log"))
        .content()
        .containsSubsequence(
            "No test was recorded",
            "[WARNING] Revenant: 1 hit, no leaks, 1 suppressed finding",
            "[WARNING] Revenant: no hits, 1 certain leak")
        .containsPattern("codec \\.+ FAILURE")
        .containsPattern("server \\.+ SUCCESS")
        .contains("Revenant found 1 hit")
        .doesNotContain("Corrupted");
  }

  @Test
  void theAggregateHasEveryForkOfEveryModuleInEachFormat() throws IOException {
    JsonNode report = json("target/revenant-aggregate/report.json");

    assertThat(report.get("processes")).hasSize(3);
    assertThat(report.get("complete").asBoolean()).isTrue();
    assertThat(report.at("/hits/0/test").asText()).isEqualTo("shop.PriceCodecTest#decodesZero");
    assertThat(report.at("/leaks/0/tests/0").asText()).isEqualTo("shop.ServerTest#forgetsABuffer");
    assertThat(json("target/revenant-aggregate/report.sarif").at("/runs/0/results"))
        .hasSize(2)
        .first()
        .extracting(hit -> hit.at("/locations/0/physicalLocation/artifactLocation/uri").asText())
        .asString()
        .endsWith("codec/src/main/java/shop/PriceCodec.java");
    assertThat(SHOP.resolve("target/revenant-aggregate/report.xml")).content().contains("<failure");
    assertThat(SHOP.resolve("target/revenant-aggregate/report.html")).content().contains("audit");
  }

  @Test
  void theWrittenSuppressionsKeepTheOldAndCoverTheRest() throws IOException {
    assertThat(SHOP.resolve("adopted.suppressions"))
        .content()
        .contains("LegacyTest.releasesTwice", "PriceCodec", "forgetsABuffer");
    assertThat(json("codec/target/revenant/report.json").at("/suppressed/hits").asInt())
        .isEqualTo(2);
  }

  private static JsonNode json(String file) throws IOException {
    return new ObjectMapper().readTree(SHOP.resolve(file).toFile());
  }
}
