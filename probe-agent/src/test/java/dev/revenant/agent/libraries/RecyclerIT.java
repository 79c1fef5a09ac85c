package dev.revenant.agent.libraries;

import static dev.revenant.agent.libraries.Checks.assertUndisturbed;
import static dev.revenant.agent.libraries.Checks.assertUsesCaught;
import static dev.revenant.agent.libraries.Checks.traceOf;
import static dev.revenant.agent.testing.Misuse.assertCaught;
import static dev.revenant.agent.wire.HitKind.OVER_RELEASE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.testing.Fork;
import dev.revenant.agent.testing.Run;
import dev.revenant.agent.testing.Trace;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import samples.libraries.RecyclerMisuses;
import samples.libraries.RecyclerOwners;
import samples.libraries.RecyclerTraffic;

class RecyclerIT {
  @ParameterizedTest
  @CsvSource({"newest, 4.2.21", "netty-4.1, 4.1.138", "netty-4.1.35, 4.1.35"})
  void catchesMisusesAndHoldsObjectsBack(String library, String version) {
    Run run = Fork.of(RecyclerMisuses.class).library(library).run();
    Trace trace = traceOf(run, "netty-common-" + version + ".Final", "netty-recycler");

    assertUsesCaught(trace, "addsAfterReuse", "addsOnThreadWithoutPool");
    assertThat(assertCaught(trace, "recyclesTwice", OVER_RELEASE).history().death().symbol())
        .isEqualTo("recycle");
    assertThat(run.out()).contains("addsAfterReuse: false");
    assertThat(trace.leaks()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"newest", "netty-4.1"})
  void withholdsNoObjectThatKeepsAResourceAndSaysSo(String library) {
    Run run =
        Fork.of(RecyclerOwners.class).library(library).flags("-Dio.netty.recycler.ratio=0").run();
    Trace trace = run.uncheckedTrace();

    assertThat(run.out().lines().filter(line -> line.startsWith("keeps")))
        .hasSize(5)
        .allMatch(line -> line.endsWith(": 1"));
    assertThat(run.out().lines()).contains("holdsPlainData: 100");
    assertUsesCaught(trace, "worksBeforeReuse");
    assertThat(trace.hits()).hasSize(1);
    assertThat(trace.leaks()).isEmpty();
    assertThat(trace.warnings()).singleElement().asString().contains("$Worker", "no quarantine");
  }

  @ParameterizedTest
  @CsvSource({"newest, quarantine=on", "netty-4.1, quarantine=off"})
  void leavesCorrectUseAlone(String library, String options) {
    assertUndisturbed(
        Fork.of(RecyclerTraffic.class).library(library).options(options), "netty-recycler");
  }
}
