package dev.revenant.agent.libraries;

import static dev.revenant.agent.libraries.Checks.assertUsesCaught;
import static dev.revenant.agent.testing.Misuse.assertCaught;
import static dev.revenant.agent.wire.HitKind.OVER_RELEASE;
import static dev.revenant.agent.wire.HitKind.RETAIN_AFTER_RELEASE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.testing.Fork;
import dev.revenant.agent.testing.Run;
import dev.revenant.agent.testing.Trace;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import samples.own.SelfCounted;

class SelfCountedIT {
  @ParameterizedTest
  @ValueSource(strings = {"newest", "netty-4.1.35"})
  void followsOwnCountsAndNotWrappers(String library) {
    Run run = Fork.of(SelfCounted.class).library(library).run();
    Trace trace = run.traceOfSuccess();

    assertThat(assertCaught(trace, "releasesTwice", OVER_RELEASE).history().counts())
        .containsExactly(1, 2, 1, 0);
    assertCaught(trace, "retainsLate", RETAIN_AFTER_RELEASE);
    assertThat(assertCaught(trace, "releasesThroughWrapper", OVER_RELEASE).note().className())
        .startsWith("io.netty.");
    assertUsesCaught(
        trace,
        "readsPooledArray",
        "readsAndIsRefused",
        "readsClearedField",
        "readsReleasedContent");
    assertThat(trace.onlyHitIn("readsAndIsRefused").note().detail())
        .isEqualTo("It threw IllegalReferenceCountException.");
    assertThat(trace.hits()).hasSize(7);
    assertThat(trace.leaks()).isEmpty();
    assertThat(run.out().lines())
        .contains(
            "sharesAndReuses: 2000", "usesWhatOutlivesTheRelease: [block of 0, -1, 0, null, 8, 7]");
  }
}
