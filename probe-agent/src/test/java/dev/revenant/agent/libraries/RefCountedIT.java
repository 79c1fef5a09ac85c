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
import dev.revenant.agent.testing.Run;
import dev.revenant.agent.testing.Trace;
import org.junit.jupiter.api.Test;
import samples.libraries.RefCountedMisuses;
import samples.libraries.RefCountedTraffic;

class RefCountedIT {
  private static final String PROFILE = "elasticsearch-opensearch";

  @Test
  void catchesEachMisuse() {
    Run run = Fork.of(RefCountedMisuses.class).run();

    assertThat(run.out()).contains("elasticsearch-core-8.19.4.jar");
    assertMisusesCaught(run, "opensearch-2.19.7");
  }

  static void assertMisusesCaught(Run run, String jar) {
    Trace trace = traceOf(run, jar, PROFILE);

    assertUsesCaught(trace, "readsReleasedBytes");
    assertCaught(trace, "closesBytesTwice", OVER_RELEASE);
    assertCaught(trace, "incrementsLate", RETAIN_AFTER_RELEASE);
    assertThat(assertCaught(trace, "decrementsTwice", OVER_RELEASE).history().counts())
        .containsExactly(1, 2, 1, 0);
    assertOnlyLeakCaught(trace);
  }

  @Test
  void leavesRacingOwnersAlone() {
    assertUndisturbed(Fork.of(RefCountedTraffic.class).atFullSpeed(), PROFILE);
  }
}
