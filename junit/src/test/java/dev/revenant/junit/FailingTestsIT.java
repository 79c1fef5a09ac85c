package dev.revenant.junit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which tests fail. The agent's jar is alone here, so the messages are the plain ones. */
class FailingTestsIT {
  private static final String HIT = "message sent to deallocated instance";
  private static final String LEAK = "was never released";

  private static SampleRun run;

  @BeforeAll
  static void runSamples(@TempDir Path folder) throws IOException {
    run =
        SampleRun.of(
            folder,
            "fail-tests=leaks",
            "JupiterSamples$Hitting",
            "JupiterSamples$TearingDown",
            "JupiterSamples$Marked",
            "JupiterSamples$Leaking",
            "JupiterSamples$LeakingAField",
            "JupiterSamples$Parallel",
            "VintageSamples");
  }

  @Test
  void aHitFailsItsTestAloneHoweverTheTestEnds() {
    assertThat(run.failureOf("swallows")).contains(HIT);
    assertThat(run.failureOf("errsElsewhere")).contains(HIT, "on thread \"worker\"");
    assertThat(run.failureOf("errsAndAborts")).contains(HIT);
    assertThat(run.failureOf("dynamic")).contains(HIT);
    run.assertPassed("isCorrect", "factory", "hitting", "JUnit Jupiter");
  }

  @Test
  void theTestsOwnExceptionBecomesTheCause() {
    for (String test : new String[] {"throwsTheLibrarysException", "oldThrows"}) {
      assertThat(run.failureOf(test))
          .startsWith("java.lang.AssertionError: *** -[")
          .contains("Caused by: io.netty.util.IllegalReferenceCountException");
    }
  }

  @Test
  void aPlainMessageHasTheStacksAndTheWayToTheDiagnosis() {
    assertThat(run.failureOf("swallows"))
        .containsSubsequence(
            "the agent's jar is not in Revenant's lib folder",
            "revenant report \"" + run.trace(),
            "Mistakes.readQuietly",
            "released here",
            "Mistakes.zombie",
            "born here",
            "Mistakes.buffer");
  }

  @Test
  void aHitOutsideTheTestsFailsTheirClass() {
    assertThat(run.failureOf("tearing down")).contains(HIT);
    assertThat(run.failureOf("VintageSamples")).contains(HIT);
    run.assertPassed("precedesTheTearDown");
  }

  @Test
  void markedTestsPass() {
    run.assertPassed(
        "expectsTheException",
        "isMarkedIndirectly",
        "leaksOnPurpose",
        "isInAMarkedClass",
        "marked");
  }

  @Test
  void onlyACertainLeakOfATestThatRanToItsEndFailsIt() {
    assertThat(run.failureOf("leaks")).contains(LEAK, "Leaking.leaks");
    assertThat(run.failureOf("failsBeforeItsRelease"))
        .contains("its own failure")
        .doesNotContain(LEAK);
    run.assertPassed("leaksOnlyHeap", "leavesTheReleaseToItsClass", "leaking");
  }

  @Test
  void whatATestsInstanceHeldFailsItsClass() {
    run.assertPassed("fillsTheField");
    assertThat(run.failureOf("leaking a field")).contains(LEAK, "fillsTheField");
  }

  @Test
  void amongParallelTestsOnlyEvidenceBlamesOne() {
    assertThat(run.failureOf("handsItsZombieOn")).contains(HIT);
    assertThat(run.failureOf("parallel")).contains(HIT).doesNotContain("handsItsZombieOn");
    run.assertPassed("standsBy", "isMarked", "leavesNoFrame");
  }

  @Test
  void junit4TestsFailToo() {
    assertThat(run.failureOf("oldErrsElsewhere")).contains(HIT);
    assertThat(run.failureOf("oldLeaks")).contains(LEAK);
    run.assertPassed("oldExpects", "oldIsCorrect");
  }

  @Test
  void withoutTheOptionNoResultChangesAndTheAnnotationsStillHold(@TempDir Path folder)
      throws IOException {
    SampleRun usual = SampleRun.of(folder, "", "JupiterSamples$Marked", "JupiterSamples$Diagnosed");

    usual.assertPassed("try 1", "hasAKnownBug", "forgets", "expectsTheException");
    usual.checkReport(
        report -> {
          assertThat(report.hitGroups().stream().flatMap(group -> group.hits().stream()))
              .hasSize(2)
              .allMatch(hit -> hit.test().contains("$Diagnosed#"));
          assertThat(report.leaks())
              .singleElement()
              .matches(leak -> leak.cohort().tests().toString().contains("#forgets"));
          assertThat(report.warnings()).singleElement().asString().contains("@AllowHits");
        });
  }
}
