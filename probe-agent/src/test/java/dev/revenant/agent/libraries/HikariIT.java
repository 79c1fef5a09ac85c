package dev.revenant.agent.libraries;

import static dev.revenant.agent.libraries.Checks.assertOnlyLeakCaught;
import static dev.revenant.agent.libraries.Checks.assertUndisturbed;
import static dev.revenant.agent.libraries.Checks.assertUsesCaught;
import static dev.revenant.agent.libraries.Checks.traceOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.testing.Fork;
import dev.revenant.agent.testing.History;
import dev.revenant.agent.testing.Run;
import dev.revenant.agent.testing.Trace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import samples.libraries.HikariMisuses;
import samples.libraries.JdbcTraffic;

class HikariIT {
  @ParameterizedTest
  @CsvSource({"newest, 7.1.0", "hikari-4, 4.0.3"})
  void catchesEachMisuseAndSaysWhyThePoolKilled(String library, String version) {
    Run run = Fork.of(HikariMisuses.class).library(library).run();
    Trace trace = traceOf(run, "HikariCP-" + version, "hikari");

    assertUsesCaught(
        trace,
        "rollsBackClosed",
        "executesClosedStatement",
        "readsRowsOfClosedConnection",
        "goesOnWithBroken",
        "outlivesPool");
    assertThat(trace.onlyHitIn("rollsBackClosed").history().death().note()).isEmpty();
    assertThat(trace.onlyHitIn("goesOnWithBroken").history().steps())
        .extracting(History.Step::note)
        .containsSubsequence(
            "SQLException with SQLSTATE 08006", "evicted by the pool (connection is broken)");
    assertThat(trace.onlyHitIn("outlivesPool").history().death().note()).contains("shut down");
    assertOnlyLeakCaught(trace);
    assertThat(trace.leaks()).hasSize(1);
  }

  @Test
  void leavesRollbacksOfBrokenConnectionsAlone() {
    Run run = assertUndisturbed(Fork.of(JdbcTraffic.class, "hikari"), "hikari");

    assertThat(run.trace().histories())
        .filteredOn(life -> life.isDead() && life.death().note().contains("broken"))
        .hasSize(16);
  }
}
