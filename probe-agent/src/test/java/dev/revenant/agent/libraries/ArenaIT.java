package dev.revenant.agent.libraries;

import static dev.revenant.agent.libraries.Checks.assertOnlyLeakCaught;
import static dev.revenant.agent.libraries.Checks.assertUndisturbed;
import static dev.revenant.agent.libraries.Checks.assertUsesCaught;
import static dev.revenant.agent.testing.Misuse.assertCaught;
import static dev.revenant.agent.wire.HitKind.OVER_RELEASE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.testing.Fork;
import dev.revenant.agent.testing.Jdk;
import dev.revenant.agent.testing.Run;
import dev.revenant.agent.testing.Trace;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ArenaIT {
  @Test
  void saysWhoClosedTheArena() {
    Run run = sample("ArenaMisuses").run();
    Trace trace = run.traceOfSuccess();

    assertUsesCaught(
        trace,
        "readsSlice",
        "readsWhileAnotherCloses",
        "writesThroughHandle",
        "readsText",
        "writesText",
        "copiesToArray",
        "copiesFromClosed",
        "allocatesLate",
        "readsEscapedView");
    assertCaught(trace, "closesTwice", OVER_RELEASE);
    assertThat(trace.onlyHitIn("readsSlice").note().method()).isEqualTo("getAtIndex");
    assertOnlyLeakCaught(trace);
  }

  @Test
  void leavesCorrectUseAlone() {
    assertUndisturbed(sample("ArenaTraffic"), "foreign");
  }

  private static Fork sample(String name) {
    Path source = Path.of("src/test/java/samples/foreign", name + ".java").toAbsolutePath();
    return Fork.of(source.toString()).on(Jdk.JDK_25);
  }
}
