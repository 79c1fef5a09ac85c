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
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import samples.libraries.RocksApi;
import samples.libraries.RocksMisuses;
import samples.libraries.RocksTraffic;
import samples.libraries.RocksUnclosable;

class RocksIT {
  private static final String STAYS_IN_JAVA =
      String.join(
          "|",
          // Answers from fields.
          "\\w*Options.(backupEnv|infoLog|getEnv|\\w+(Options\\w*|Config|Factory|Filter)) this",
          "WriteBufferManager.allowStall this",
          "BloomFilter.(equals|hashCode) this",
          "RocksDB.(isClosed|[gs]etPerfLevel) this",
          "RocksObject.getNativeHandle this",
          // Between two real handles it asks for their ids, which is a hit.
          "ColumnFamilyHandle.equals this",
          "RocksDB.destroyColumnFamilyHandle arg0",
          // Checked where the descriptor is used.
          "ColumnFamilyDescriptor.new arg1",
          // The list that takes the new handles.
          "\\w+DB.open\\w* arg[234]");

  @ParameterizedTest
  @CsvSource({"CURRENT, newest, 11.8.1", "JDK_25, newest, 11.8.1", "CURRENT, rocksdb-6, 6.29.5"})
  void throwsInPlaceOfEachNativeCall(Jdk jdk, String library, String version) {
    Run run = Fork.of(RocksMisuses.class).on(jdk).library(library).run();
    Trace trace = traceOf(run, "rocksdbjni-" + version, "rocksdb");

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
        "movesOneOfSeveralIterators",
        "configuresWithCacheClosedSince",
        "measuresRangeWithClosedEnd",
        "iteratesClosedTransaction",
        "readsClosedSlice",
        "scansPastClosedBound",
        "scansTransactionWithCopyOfBound",
        "writesWithClosedComparator",
        "opensFamilyWithClosedComparator",
        "compactsFamilyWithClosedFilter");
    assertThat(trace.onlyHitIn("scansPastClosedBound").note().detail())
        .isEqualTo("The RocksIterator still pointed to it as its upper bound.");
    assertCaught(trace, "releasesSnapshotTwice", OVER_RELEASE);
    assertThat(run.out().lines().filter(line -> line.endsWith(": IllegalStateException")))
        .hasSameSizeAs(trace.hits());
    assertThat(trace.onlyHitIn("readsClosedDatabase").history().death().symbol())
        .isEqualTo("close");
    assertOnlyLeakCaught(trace);
  }

  @ParameterizedTest
  @CsvSource({"newest, 11.8.1", "rocksdb-6, 6.29.5"})
  void noPublicMethodTakesADeadObjectToNativeCode(
      String library, String version, @TempDir Path folder) throws IOException {
    Path profile = Files.writeString(folder.resolve("hollow.profile"), RocksApi.PROFILE);
    Run run =
        Fork.of(RocksApi.class)
            .library(library)
            .options("file=run.zombies,stacks=off,profile=" + profile)
            .run();

    assertThat(traceOf(run, "rocksdbjni-" + version, "rocksdb").hits()).hasSizeGreaterThan(1_000);
    assertThat(run.out().lines().filter(line -> line.startsWith("passed ")))
        .filteredOn(line -> !line.substring("passed ".length()).matches(STAYS_IN_JAVA))
        .isEmpty();
  }

  @Test
  void anObjectThatCannotBeClosedIsALeakOnceItIsGarbage() {
    Trace trace = Fork.of(RocksUnclosable.class).run().traceOfSuccess();

    assertOnlyLeakCaught(trace);
    assertThat(trace.leaks().get(0).steps())
        .anyMatch(step -> step.stack().isIn("close"), "names the override");
  }

  @Test
  void leavesCorrectUseAlone() {
    assertUndisturbed(Fork.of(RocksTraffic.class).flags("-ea"), "rocksdb");
  }
}
