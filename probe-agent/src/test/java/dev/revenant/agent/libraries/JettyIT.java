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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import samples.libraries.JettyMisuses;
import samples.libraries.JettyTraffic;
import samples.libraries.LoadsClass;

class JettyIT {
  @ParameterizedTest
  @CsvSource({"newest, 12.1.15", "jetty-12.0, 12.0.36", "jetty-12.0.7, 12.0.7"})
  void catchesEachMisuseAndStillPoolsMemory(String library, String version) {
    Run run = on(library, JettyMisuses.class).run();
    Trace trace = traceOf(run, "jetty-io-" + version, "jetty");

    assertUsesCaught(
        trace,
        "readsAfterReuse",
        "readsEscapedView",
        "passesEmptiedView",
        "readsChunkWithReleaser");
    assertCaught(trace, "releasesTwice", OVER_RELEASE);
    assertCaught(trace, "retainsChunkLate", RETAIN_AFTER_RELEASE);
    assertThat(trace.onlyHitIn("readsAfterReuse").history().counts()).containsExactly(1, 2, 1, 0);
    assertThat(run.out().lines())
        .contains("reusesMemory: 1", "asksSizeAfterRelease: 0 false 0 false ");
    assertOnlyLeakCaught(trace);
  }

  @ParameterizedTest
  @CsvSource({"newest, CURRENT, on", "newest, JDK_25, off", "jetty-12.0, CURRENT, on"})
  void leavesAServerAlone(String library, Jdk jdk, String quarantine) {
    assertUndisturbed(
        on(library, JettyTraffic.class).on(jdk).options("quarantine=" + quarantine), "jetty");
  }

  @Test
  void warnsOfAVersionWithoutTheHooks() {
    Run run =
        on("jetty-12.0.6", LoadsClass.class, "org.eclipse.jetty.io.ArrayByteBufferPool").run();

    assertThat(run.uncheckedTrace().warnings())
        .isNotEmpty()
        .allMatch(warning -> warning.startsWith("The jetty profile does not fit this version"));
  }

  private static Fork on(String library, Class<?> sample, String... arguments) {
    Fork program = Fork.of(sample, arguments);
    return library.equals("newest") ? program : program.without("jetty-").library(library);
  }
}
