package dev.revenant.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.testing.Fork;
import dev.revenant.agent.testing.RecordedLifetime;
import dev.revenant.agent.testing.Run;
import dev.revenant.agent.testing.Trace;
import dev.revenant.agent.wire.EventKind;
import org.junit.jupiter.api.Test;
import samples.netty.QuickUses;

class QuickUsesIT {
  private static final String NO_DETECTOR = "-Dio.netty.leakDetection.level=disabled";

  @Test
  void aRunOfUsesNeedsNoGuardAndIsStillCountedAndEndedByADeath() {
    Run run = Fork.of(QuickUses.class).flags(NO_DETECTOR).run();
    Trace trace = run.traceOfSuccess();

    assertThat(run.out().lines().filter(line -> line.endsWith("bytes")))
        .containsExactly("0 bytes", "0 bytes", "0 bytes");
    assertThat(trace.hits()).hasSize(3);
    RecordedLifetime plain = trace.hits().get(0).history();
    long calls =
        plain.steps().stream()
            .filter(step -> step.kind() == EventKind.MORE_CALLS)
            .mapToLong(RecordedLifetime.Step::value)
            .sum();
    assertThat(plain.steps(EventKind.ACCESS))
        .extracting(RecordedLifetime.Step::symbol)
        .containsExactly("writeLong", "runAsync");
    assertThat(calls).isEqualTo(QuickUses.READS + 20);
  }

  @Test
  void anObjectThatWasLeftOutIsAsWithoutTheAgent() {
    Run run = Fork.of(QuickUses.class).flags(NO_DETECTOR).options("sample=1000000000").run();

    assertThat(run.traceOfSuccess().histories()).isEmpty();
    assertThat(run.out())
        .isEqualTo(Fork.of(QuickUses.class).flags(NO_DETECTOR).withoutAgent().run().out());
  }
}
