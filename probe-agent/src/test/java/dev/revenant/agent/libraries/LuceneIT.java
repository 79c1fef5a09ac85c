package dev.revenant.agent.libraries;

import static dev.revenant.agent.libraries.Checks.assertOnlyLeakCaught;
import static dev.revenant.agent.libraries.Checks.assertUndisturbed;
import static dev.revenant.agent.libraries.Checks.assertUsesCaught;
import static dev.revenant.agent.libraries.Checks.traceOf;
import static dev.revenant.agent.testing.Misuse.assertCaught;
import static dev.revenant.agent.wire.HitKind.OVER_RELEASE;
import static dev.revenant.agent.wire.HitKind.RETAIN_AFTER_RELEASE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.testing.Fork;
import dev.revenant.agent.testing.Jdk;
import dev.revenant.agent.testing.Run;
import dev.revenant.agent.testing.Trace;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import samples.libraries.LuceneMisuses;
import samples.libraries.LuceneTraffic;

class LuceneIT {
  @ParameterizedTest
  @CsvSource({"newest, 9.12.3", "lucene-8, 8.11.4"})
  void catchesEachMisuse(String library, String version) {
    Fork program = lucene(LuceneMisuses.class);
    if (!library.equals("newest")) {
      program.without("lucene-core").library(library);
    }
    assertMisusesCaught(program, version);
  }

  static void assertMisusesCaught(Fork program, String version) {
    Run run = program.run();
    Trace trace = traceOf(run, "lucene-core-" + version, "lucene");

    assertUsesCaught(trace, "readsClosed", "searchesByLuck", "readsWrapperOfClosed");
    assertCaught(trace, "givesBackTwice", OVER_RELEASE);
    assertCaught(trace, "retainsLate", RETAIN_AFTER_RELEASE);
    assertThat(trace.onlyHitIn("readsClosed").history().counts()).containsExactly(1, 2, 1, 0);
    assertThat(run.out()).contains("searchesByLuck: 1");
    assertOnlyLeakCaught(trace);
  }

  @ParameterizedTest
  @EnumSource(Jdk.class)
  void leavesCorrectUseAlone(Jdk jdk) {
    assertUndisturbed(lucene(LuceneTraffic.class).on(jdk), "lucene");
  }

  /** OpenSearch's jar registers codecs that need the rest of its distribution. */
  private static Fork lucene(Class<?> sample) {
    return Fork.of(sample).without("opensearch");
  }
}
