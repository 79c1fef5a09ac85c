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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import samples.libraries.RocksMisuses;
import samples.libraries.RocksTraffic;

class RocksIT {
  @ParameterizedTest
  @EnumSource(Jdk.class)
  void throwsInPlaceOfEachNativeCall(Jdk jdk) {
    Run run = Fork.of(RocksMisuses.class).on(jdk).run();
    Trace trace = traceOf(run, "rocksdbjni-11.8.1", "rocksdb");

    assertUsesCaught(
        trace,
        "readsClosedDatabase",
        "passesClosedOptions",
        "opensWithClosedOptions",
        "opensWithClosedFamilyOptions",
        "passesClosedFamilyInList",
        "iteratesClosedDatabase",
        "readsAtReleasedSnapshot",
        "movesBaseOfClosedIterator",
        "readsClosedSlice");
    assertCaught(trace, "releasesSnapshotTwice", OVER_RELEASE);
    assertThat(run.out().lines().filter(line -> line.endsWith(": IllegalStateException")))
        .hasSameSizeAs(trace.hits());
    assertThat(trace.onlyHitIn("readsClosedDatabase").history().death().symbol())
        .isEqualTo("close");
    assertOnlyLeakCaught(trace);
  }

  @Test
  void leavesCorrectUseAlone() {
    assertUndisturbed(Fork.of(RocksTraffic.class).flags("-ea"), "rocksdb");
  }
}
