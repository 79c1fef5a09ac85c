package dev.revenant.junit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a failure says where the agent has the rest of Revenant beside it. */
class DiagnosedFailureIT {
  private static SampleRun run;

  @BeforeAll
  static void runSamples(@TempDir Path temporary) throws IOException {
    Path folder = Files.createDirectory(temporary.resolve("my tools"));
    SampleRun.install(folder, "revenant-storage", "h2", "hppc", "jackson-core");
    Files.writeString(folder.resolve("known.txt"), "hit * *.hasAKnownBug");
    run =
        SampleRun.of(folder, "fail-tests=leaks,suppressions=known.txt", "JupiterSamples$Diagnosed");
  }

  @Test
  void aHitsMessageIsItsDiagnosis() {
    assertThat(run.failureOf("try 1"))
        .containsSubsequence(
            "What happened", "Usual cure", "Released here", "Mistakes.zombie", "History of")
        .doesNotContain("repeats", "no diagnosis");
  }

  @Test
  void aRepeatFailsItsTestTooAndSaysWhatItIs() {
    assertThat(run.failureOf("try 2"))
        .containsSubsequence("repeats an earlier hit", "What happened");
  }

  @Test
  void aLeaksMessageIsItsDiagnosis() {
    assertThat(run.failureOf("forgets"))
        .containsSubsequence("Leaked", "1 object", "What happened", "Diagnosed.forgets");
  }

  @Test
  void aSuppressedHitFailsNoTest() {
    run.assertPassed("hasAKnownBug");
  }
}
