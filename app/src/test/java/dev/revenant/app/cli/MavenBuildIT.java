package dev.revenant.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.revenant.agent.testing.TestProcess;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class MavenBuildIT extends Sandbox {
  @Test
  void eachFindingOfAMultiModuleBuildNamesItsTest() throws Exception {
    start("cp", "-R", Path.of("target/test-classes/sample-build").toAbsolutePath() + "/.", ".")
        .exits(0);
    // With this project as its parent, the sample needs only what this build has downloaded.
    Path parent = Path.of(System.getProperty("revenant.checkout"), "pom.xml").toRealPath();
    Path pom = folder.resolve("pom.xml");
    Files.writeString(
        pom,
        Files.readString(pom)
            .replace("PARENT_PATH", folder.toRealPath().relativize(parent).toString())
            .replace("PARENT_VERSION", System.getProperty("revenant.version")));
    environment.remove("CLASSPATH");
    environment.put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1");
    String maven = System.getProperty("maven.home") + "/bin/mvn";
    String repository = "-Dmaven.repo.local=" + System.getProperty("maven.repository");

    TestProcess run =
        start(
            REVENANT,
            "record",
            "-o",
            "run.zombies",
            "--",
            maven,
            "-B",
            "-Dquick",
            repository,
            "test");

    assertThat(run.exits(3).out()).contains("BUILD SUCCESS").doesNotContain("Corrupted");
    JsonNode report = report("run.zombies");
    assertThat(report.get("complete").asBoolean()).isTrue();
    assertThat(report.get("hits")).hasSize(1);
    assertThat(report.at("/hits/0/test").asText()).contains("CodecTest", "releasesTwice");
    assertThat(report.get("leaks")).hasSize(1);
    assertThat(report.at("/leaks/0/tests").toString()).contains("ServerTest", "forgetsABuffer");
  }
}
