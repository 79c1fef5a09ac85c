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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import samples.libraries.ArrowMisuses;
import samples.libraries.ArrowRawWrite;
import samples.libraries.ArrowTraffic;

class ArrowIT {
  static final String OPENS = "--add-opens=java.base/java.nio=ALL-UNNAMED";

  @ParameterizedTest
  @CsvSource({"newest, 19.0.0", "arrow-14, 14.0.2"})
  void refusesEachMisuse(String library, String version) {
    Run run = Fork.of(ArrowMisuses.class).library(library).flags(OPENS).run();
    Trace trace = traceOf(run, "arrow-memory-core-" + version, "arrow");

    assertUsesCaught(
        trace,
        "readsSlice",
        "transfersDead",
        "readsSourceOfTransfer",
        "copiesFromDead",
        "readsEscapedView");
    assertCaught(trace, "closesTwice", OVER_RELEASE);
    assertCaught(trace, "retainsLate", RETAIN_AFTER_RELEASE);
    assertThat(trace.onlyHitIn("readsSlice").history().counts()).containsExactly(1, 3, 1, 0);
    assertThat(run.out())
        .contains(
            "transfersDead: IllegalStateException", "readsEscapedView: IllegalStateException");
    assertOnlyLeakCaught(trace);
    assertThat(trace.leaks())
        .extracting(leak -> leak.birth().value())
        .containsExactlyInAnyOrder(128L, 256L, 512L);
    assertThat(run.out()).contains("leaks: IllegalStateException");
  }

  @Test
  void scribblesFreedMemoryAndFindsAWrite() {
    Run run = Fork.of(ArrowRawWrite.class).flags(OPENS).options("scribble=on").run();

    assertThat(run.out()).contains("55555555");
    assertThat(run.traceOfSuccess().hits())
        .singleElement()
        .satisfies(
            hit -> {
              assertThat(hit.note().detail()).contains("offset 24");
              assertThat(hit.history().death().stack().line()).endsWith("freed");
            });
  }

  @ParameterizedTest
  @ValueSource(strings = {"scribble=off", "scribble=on,treadmill=1m"})
  void leavesCorrectUseAlone(String options) {
    assertUndisturbed(Fork.of(ArrowTraffic.class).flags(OPENS).options(options), "arrow");
  }
}
