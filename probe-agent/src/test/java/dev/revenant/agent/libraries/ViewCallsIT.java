package dev.revenant.agent.libraries;

import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.testing.Fork;
import dev.revenant.agent.testing.Run;
import dev.revenant.agent.testing.Trace;
import java.lang.reflect.Method;
import org.junit.jupiter.api.Test;
import samples.Scenarios;
import samples.libraries.ViewCalls;

class ViewCallsIT {
  @Test
  void accusesOnlyCallsThatUseBytesOfADeadBuffer() {
    Run run = Fork.of(ViewCalls.class).options("on-hit=throw").run();
    Trace trace = run.traceOfSuccess();

    for (Method scenario : Scenarios.of(ViewCalls.class)) {
      String name = scenario.getName();
      assertThat(trace.hitsIn(name)).as(name).hasSize(name.startsWith("touches") ? 1 : 0);
    }
    assertThat(run.out().lines())
        .contains(
            "gathersBetweenDeadOnes: 8",
            "scattersBetweenDeadOnes: 8",
            "gathersPastExhaustedOnes: 8",
            "gathersOutOfRange: IndexOutOfBoundsException",
            "wrapsAndUnwrapsBetweenDeadOnes: BUFFER_UNDERFLOW",
            "writesAsynchronouslyBetweenDeadOnes: 8",
            "copiesNothing: true");
  }
}
