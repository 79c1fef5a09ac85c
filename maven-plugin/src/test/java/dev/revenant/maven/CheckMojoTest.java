package dev.revenant.maven;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Date;
import org.apache.maven.execution.DefaultMavenExecutionRequest;
import org.apache.maven.execution.DefaultMavenExecutionResult;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.project.MavenProject;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A module whose tests have run and left no trace. */
class CheckMojoTest {
  private final CheckMojo check = new CheckMojo();

  @BeforeEach
  void runTestsUnrecorded(@TempDir Path target) throws IOException {
    Files.createFile(
        Files.createDirectory(target.resolve("failsafe-reports")).resolve("TEST-A.xml"));
    MavenExecutionRequest request =
        new DefaultMavenExecutionRequest().setStartTime(Date.from(Instant.EPOCH));
    check.session = new MavenSession(null, null, request, new DefaultMavenExecutionResult());
    check.project = new MavenProject();
    check.project.setArtifactId("codec");
    check.project.getBuild().setDirectory(target.toString());
    check.failOn = "hits";
  }

  @Test
  void doesNotPassForClean() {
    assertThatThrownBy(check::execute)
        .isInstanceOf(MojoFailureException.class)
        .hasMessageContaining("The tests of codec ran without Revenant's agent");
  }

  @Test
  void passesWhereNothingIsToFail() {
    check.failOn = "None";

    assertThatCode(check::execute).doesNotThrowAnyException();
  }

  @Test
  void passesWhereTheCommandRecordsTheBuild() {
    check
        .session
        .getSystemProperties()
        .setProperty("env.JAVA_TOOL_OPTIONS", "-ea -javaagent:/lib/revenant-agent.jar");

    assertThatCode(check::execute).doesNotThrowAnyException();
  }

  @Test
  void aWrongFailOnIsNamed() {
    check.failOn = "all";

    assertThatThrownBy(check::execute)
        .hasMessage("failOn must be one of hits, leaks, none, not 'all'");
  }
}
