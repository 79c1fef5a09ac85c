package dev.revenant.agent.libraries;

import static dev.revenant.agent.libraries.Checks.assertOnlyLeakCaught;
import static dev.revenant.agent.libraries.Checks.assertUndisturbed;
import static dev.revenant.agent.libraries.Checks.assertUsesCaught;
import static dev.revenant.agent.libraries.Checks.traceOf;
import static dev.revenant.agent.testing.Misuse.assertCaught;
import static dev.revenant.agent.wire.HitKind.OVER_RELEASE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.testing.Fork;
import dev.revenant.agent.testing.Jdk;
import dev.revenant.agent.testing.Run;
import dev.revenant.agent.testing.Trace;
import dev.revenant.agent.wire.Note;
import java.nio.file.Path;
import org.apache.commons.pool2.impl.GenericObjectPool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import samples.libraries.JdbcTraffic;
import samples.libraries.PoolMisuses;
import samples.libraries.PoolTraffic;

class PoolIT {
  @ParameterizedTest
  @CsvSource({"newest, 2.13.1", "pool-2.6, 2.6.2"})
  void catchesEachMisuse(String library, String version) {
    Run run = Fork.of(PoolMisuses.class).library(library).run();

    assertAllCaught(traceOf(run, "commons-pool2-" + version, "commons-pool2"));
  }

  @Test
  void findsARelocatedCopy() throws Exception {
    Path classes = Path.of("target/libraries/pool-relocated/classes");
    Relocation relocation = new Relocation("org.apache.commons.pool2", "shop.shaded.pool2");
    relocation.copyJarOf(GenericObjectPool.class, classes);
    relocation.copy(Path.of("target/test-classes/samples/libraries"), classes);
    Trace trace =
        Fork.of(PoolMisuses.class)
            .library("pool-relocated")
            .without("commons-pool2")
            .run()
            .traceOfSuccess();

    assertAllCaught(trace);
    assertThat(trace.notes(Note.ProfileActive.class))
        .flatExtracting(Note.ProfileActive::packages)
        .containsExactly("shop.shaded.pool2.");
  }

  @ParameterizedTest
  @CsvSource({"newest, CURRENT", "pool-2.6, JDK_25"})
  void leavesCorrectUseAlone(String library, Jdk jdk) {
    assertUndisturbed(Fork.of(PoolTraffic.class).library(library).on(jdk), "commons-pool2");
  }

  @Test
  void leavesDbcpAlone() {
    assertUndisturbed(Fork.of(JdbcTraffic.class, "dbcp"), "commons-pool2");
  }

  private static void assertAllCaught(Trace trace) {
    assertUsesCaught(
        trace, "usesAfterNextBorrow", "usesInvalidated", "usesSoftlyPooled", "usesAbandoned");
    assertCaught(trace, "invalidatesTwice", OVER_RELEASE);
    assertCaught(trace, "returnsTwiceToWatchfulPool", OVER_RELEASE);
    assertThat(assertCaught(trace, "returnsTwice", OVER_RELEASE).history().death().symbol())
        .isEqualTo("returnObject");
    assertThat(trace.onlyHitIn("usesAbandoned").history().death().note()).contains("abandoned");
    assertOnlyLeakCaught(trace);
  }
}
