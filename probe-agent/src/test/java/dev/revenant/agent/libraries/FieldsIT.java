package dev.revenant.agent.libraries;

import static dev.revenant.agent.libraries.Checks.assertUsesCaught;
import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.testing.Fork;
import dev.revenant.agent.testing.Run;
import dev.revenant.agent.testing.Trace;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import samples.own.FieldMisuses;

class FieldsIT {
  @ParameterizedTest
  @CsvSource({"newest, newest", "netty-4.1.35, pool-2.6"})
  void catchesUsesOfDeadObjectsDataAndNothingElse(String netty, String pool) {
    Run run =
        Fork.of(FieldMisuses.class).library(netty).library(pool).options("track=Packet").run();
    Trace trace = run.traceOfSuccess();

    assertUsesCaught(trace, "readsRecycled", "writesReturned", "readsReleased");
    assertThat(trace.hits())
        .extracting(hit -> hit.note().detail())
        .containsExactly(
            "Its field sequence was written.",
            "Its field sequence was read.",
            "Its field weight was read.",
            "Its field text was written.");
    assertThat(trace.hits().get(0).stack().line()).isEqualTo("job.sequence = 2; // used");
    assertThat(run.out().lines())
        .contains(
            "readsRecycled: 41",
            "readsReleased: 2.5",
            "asksForState: DONE false 1",
            "preparesForReuse: 7",
            "worksOnThreads: 2000");
  }
}
