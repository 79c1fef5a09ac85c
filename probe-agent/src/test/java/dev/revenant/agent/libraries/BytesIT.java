package dev.revenant.agent.libraries;

import static dev.revenant.agent.libraries.Checks.assertUndisturbed;
import static dev.revenant.agent.libraries.Checks.assertUsesCaught;
import static dev.revenant.agent.libraries.Checks.traceOf;
import static dev.revenant.agent.testing.Misuse.assertCaught;
import static dev.revenant.agent.wire.HitKind.OVER_RELEASE;
import static dev.revenant.agent.wire.HitKind.RETAIN_AFTER_RELEASE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.testing.Fork;
import dev.revenant.agent.testing.Frames;
import dev.revenant.agent.testing.Jdk;
import dev.revenant.agent.testing.RecordedLifetime;
import dev.revenant.agent.testing.Run;
import dev.revenant.agent.testing.Trace;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import samples.bytes.DirectMisuses;
import samples.bytes.DirectTraffic;
import samples.bytes.InputMisuses;
import samples.bytes.LateFirstFree;
import samples.bytes.LentBuffers;
import samples.bytes.RecycledPages;
import samples.bytes.RetainedBuffers;

/** Memory that has no count: plain buffers, index inputs and recycled pages. */
class BytesIT {
  private static final String AGRONA_OPENS = "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED";

  @ParameterizedTest
  @EnumSource(Jdk.class)
  void refusesUsesOfBuffersFreedByHand(Jdk jdk) {
    assertFreedBuffersRefused(Fork.of(DirectMisuses.class).on(jdk));
  }

  static void assertFreedBuffersRefused(Fork program) {
    Run run =
        program
            .flags(
                AGRONA_OPENS,
                "--add-exports=java.base/sun.nio.ch=ALL-UNNAMED",
                "--add-exports=java.base/jdk.internal.ref=ALL-UNNAMED",
                "-Dio.netty.noUnsafe=false")
            .run();
    Trace trace = run.traceOfSuccess();

    assertOnlyUses(
        trace,
        "readsFreed",
        "writesViewOfSlice",
        "readsUnmapped",
        "flushesUnmapped",
        "decodesSliceTakenLate",
        "copiesFromFreedByNetty");
    assertThat(run.out().lines()).hasSize(6).allMatch(s -> s.endsWith("IllegalStateException"));
    assertThat(trace.onlyHitIn("readsFreed").note().detail()).isEmpty();
  }

  @Test
  void knowsTheLineOfABirthThatTookNoStack() {
    Run run = Fork.of(LateFirstFree.class).run();
    List<Frames> births =
        run.traceOfSuccess().histories().stream().map(history -> history.birth().stack()).toList();

    assertThat(run.out().lines()).containsExactly("refused", "refused", "refused");
    assertThat(births)
        .extracting(birth -> birth.line().replaceFirst(".*// ", ""))
        .containsExactly("busy", "quiet", "busy");
    assertThat(births).extracting(birth -> birth.isIn("main")).containsExactly(false, true, true);
  }

  @Test
  void recordsOnlyTheBuffersThatTheProgramFrees() {
    assertOnlyFreedBuffersRecorded(Fork.of(DirectTraffic.class));
  }

  static void assertOnlyFreedBuffersRecorded(Fork program) {
    program.flags(AGRONA_OPENS, "-XX:MaxDirectMemorySize=8m");
    Trace trace = assertUndisturbed(program, "direct-buffers").trace();

    assertThat(trace.histories())
        .filteredOn(history -> history.birth().symbol().startsWith("java.nio."))
        .hasSize(4 * 100 * 2);
  }

  @ParameterizedTest
  @CsvSource({
    "newest, kafka, kafka, kafka-clients-4.4.0",
    "kafka-2.8, kafka, kafka, kafka-clients-2.8.2",
    "jetty-9.4, MappedByteBufferPool, jetty, jetty-io-9.4.0.v20161208",
    "jetty-10.0.0, ArrayByteBufferPool, jetty, jetty-io-10.0.0",
    "jetty-11, ArrayByteBufferPool, jetty, jetty-io-11.0.26"
  })
  void followsPlainBuffersThroughAPool(String library, String pool, String profile, String jar) {
    Run run = Fork.of(LentBuffers.class, pool).without("jetty-").library(library).run();
    Trace trace = traceOf(run, jar, profile);

    assertUsesCaught(trace, "writesReturned", "sendsViewAfterReuse");
    assertCaught(trace, "returnsTwice", OVER_RELEASE);
    assertThat(trace.hits()).hasSize(3);
    assertThat(trace.leaks()).isEmpty();
    assertThat(trace.bornIn("work")).hasSize(4 * 2_000);
    assertThat(run.out().lines()).contains("sum 7996000", "writesReturned: done");
  }

  @ParameterizedTest
  @CsvSource({"jetty-10.0.0, constructor, 10.0.0", "jetty-11, shared, 11.0.26"})
  void followsTheCountsOfOlderJettys(String library, String source, String version) {
    Run run = Fork.of(RetainedBuffers.class, source).without("jetty-").library(library).run();
    Trace trace = traceOf(run, "jetty-io-" + version, "jetty");

    assertUsesCaught(trace, "readsReleased", "readsViewAfterReuse");
    assertCaught(trace, "releasesTwice", OVER_RELEASE);
    assertCaught(trace, "retainsLate", RETAIN_AFTER_RELEASE);
    assertThat(trace.onlyHitIn("readsReleased").history().counts()).containsExactly(1, 2, 1, 0);
    assertThat(trace.hits()).hasSize(4);
    assertThat(trace.leaks()).isEmpty();
    assertThat(trace.bornIn("work"))
        .hasSizeGreaterThanOrEqualTo(4_000)
        .allMatch(RecordedLifetime::isDead);
    assertThat(run.out().lines()).contains("sum 499000");
  }

  @ParameterizedTest
  @CsvSource({"newest, CURRENT, 9.12.3", "newest, JDK_25, 9.12.3", "lucene-8, CURRENT, 8.11.4"})
  void catchesUsesOfClosedIndexInputs(String library, Jdk jdk, String version) {
    Run run = Fork.of(InputMisuses.class).on(jdk).without("opensearch").library(library).run();

    assertOnlyUses(
        traceOf(run, "lucene-core-" + version, "lucene"),
        "readsClosed",
        "slicesClosed",
        "seeksInClosed",
        "readsSliceOfClone",
        "readsCloneOfPlainFile");
    assertThat(run.out().lines())
        .contains("closesClonesAndTwice: 128", "readsClosed: AlreadyClosedException");
  }

  @Test
  void catchesUsesOfRecycledPages() {
    assertPagesFollowed(Fork.of(RecycledPages.class).run(), "opensearch-2.19.7");
  }

  static void assertPagesFollowed(Run run, String jar) {
    Trace trace = traceOf(run, jar, "elasticsearch-opensearch");

    assertUsesCaught(
        trace,
        "readsClosedArray",
        "writesOutgrownArray",
        "readsPagedBytes",
        "readsViewOfReusedPage");
    assertCaught(trace, "closesPageTwice", OVER_RELEASE);
    assertThat(trace.hits()).hasSize(5);
    assertThat(trace.leaks()).isEmpty();
    assertThat(run.out().lines()).contains("sum 8120800");
  }

  private static void assertOnlyUses(Trace trace, String... methods) {
    assertUsesCaught(trace, methods);
    assertThat(trace.hits()).hasSameSizeAs(methods);
    assertThat(trace.leaks()).isEmpty();
  }
}
