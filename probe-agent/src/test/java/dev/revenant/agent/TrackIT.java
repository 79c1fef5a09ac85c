package dev.revenant.agent;

import static dev.revenant.agent.testing.Misuse.assertCaught;
import static dev.revenant.agent.wire.HitKind.OVER_RELEASE;
import static dev.revenant.agent.wire.HitKind.USE_AFTER_RELEASE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.testing.Fork;
import dev.revenant.agent.testing.RecordedLifetime;
import dev.revenant.agent.testing.Run;
import dev.revenant.agent.testing.Trace;
import org.junit.jupiter.api.Test;
import samples.own.Conventional;

class TrackIT {
  @Test
  void conventionalNamesNeedNoProfile() {
    Run run =
        Fork.of(Conventional.class)
            .options(
                "track=samples.own.Conventional$Mesh,track=Conventional.Cursor,track=*Font,track=samples.*$Message,track=*$Packet")
            .run();
    Trace trace = run.traceOfSuccess();

    assertThat(assertCaught(trace, "usesCounted", USE_AFTER_RELEASE).history().counts())
        .containsExactly(1, 3, 1, 0);
    assertCaught(trace, "releasesCountedTwice", OVER_RELEASE);
    assertCaught(trace, "usesInheritedMethod", USE_AFTER_RELEASE);
    assertCaught(trace, "usesDisposed", USE_AFTER_RELEASE);
    assertThat(assertCaught(trace, "usesRecycled", USE_AFTER_RELEASE).history().birth().related())
        .as("its earlier life")
        .isPositive();
    assertThat(trace.hits()).hasSize(5);
    assertThat(trace.bornIn("correctlyReusesFromAPlainQueue"))
        .hasSize(3)
        .allMatch(RecordedLifetime::isDead);
    assertThat(trace.leaks()).isEmpty();
    assertThat(run.out()).isEqualTo(Fork.of(Conventional.class).withoutAgent().run().out());
  }

  @Test
  void patternsThatMatchNothingAreReported() {
    Trace trace =
        Fork.of(Conventional.class)
            .options("track=shop.Missing,track=samples.Scenarios")
            .run()
            .uncheckedTrace();

    assertThat(trace.warnings())
        .satisfiesExactly(
            first -> assertThat(first).contains("Matched nothing", "shop.Missing", "no such class"),
            second ->
                assertThat(second).contains("Matched nothing", "samples.Scenarios", "no object"));
  }
}
