package dev.revenant.agent.libraries;

import static dev.revenant.agent.libraries.Checks.assertOnlyLeakCaught;
import static dev.revenant.agent.libraries.Checks.assertUndisturbed;
import static dev.revenant.agent.libraries.Checks.assertUsesCaught;
import static dev.revenant.agent.libraries.Checks.traceOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.testing.Fork;
import dev.revenant.agent.testing.RecordedLifetime;
import dev.revenant.agent.testing.Run;
import dev.revenant.agent.testing.Trace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import samples.libraries.HikariMisuses;
import samples.libraries.JdbcApi;
import samples.libraries.JdbcTraffic;

class HikariIT {
  private static final String LEGAL =
      String.join(
          "|",
          ".*\\.(close|isClosed|unwrap|isWrapperFor|getConnection|getStatement|(get|clear)Warnings)",
          "DatabaseMetaData.getDriver(Major|Minor)Version",
          // The proxies leave these to the interface, which never asks the driver.
          ".*Sharding.*",
          "CallableStatement.(cancel|clear.*|is.*|enquote.*|[gs]et(Large)?MaxRows|[gs]etQueryTimeout)",
          "Connection.(isValid|abort|(begin|end)Request)");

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
        "readsClosedRows",
        "goesOnWithBroken",
        "outlivesPool",
        "statementOutlivesPool");
    assertThat(trace.onlyHitIn("rollsBackClosed").history().death().note()).isEmpty();
    assertThat(trace.onlyHitIn("goesOnWithBroken").history().steps())
        .extracting(RecordedLifetime.Step::note)
        .containsSubsequence(
            "SQLException with SQLSTATE 08006", "evicted by the pool (connection is broken)");
    assertThat(trace.onlyHitIn("outlivesPool").history().death().note()).contains("shut down");
    assertOnlyLeakCaught(trace);
    assertThat(trace.leaks()).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"newest", "hikari-4"})
  void everyCallAfterTheCloseIsAHitUnlessItTidiesUpOrAsksForState(String library) {
    Run run = Fork.of(JdbcApi.class).library(library).options("on-hit=throw").run();

    assertThat(run.traceOfSuccess().hits()).hasSizeGreaterThan(300);
    assertThat(run.out().lines().filter(call -> !call.matches(LEGAL))).isEmpty();
  }

  @Test
  void leavesRollbacksOfBrokenConnectionsAlone() {
    Run run = assertUndisturbed(Fork.of(JdbcTraffic.class, "hikari"), "hikari");

    assertThat(run.trace().histories())
        .filteredOn(life -> life.isDead() && life.death().note().contains("broken"))
        .hasSize(16);
  }
}
