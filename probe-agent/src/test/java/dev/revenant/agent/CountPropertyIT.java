package dev.revenant.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.testing.Fork;
import dev.revenant.agent.testing.Jdk;
import dev.revenant.agent.testing.RecordedLifetime;
import dev.revenant.agent.testing.Run;
import dev.revenant.agent.testing.Trace;
import dev.revenant.agent.wire.EventKind;
import dev.revenant.agent.wire.Note;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import samples.netty.RandomOwners;
import samples.netty.Relay;
import samples.own.RacingOwners;

class CountPropertyIT {
  @ParameterizedTest
  @CsvSource({"newest, CURRENT, 1", "netty-4.1, CURRENT, 2", "newest, JDK_25, 3"})
  void everyHistoryAgreesWithTheModel(String library, Jdk jdk, String seed) {
    Run run = Fork.of(RandomOwners.class, seed).library(library).on(jdk).run();
    Trace trace = run.traceOfSuccess();

    List<RecordedLifetime> histories =
        trace.bornIn("allocate").stream().filter(RecordedLifetime::isDead).toList();
    assertThat(histories).hasSize(120).allSatisfy(CountPropertyIT::assertCountsAddUp);
    assertThat(
            histories.stream().map(h -> sum(h, EventKind.RETAIN) + " " + sum(h, EventKind.RELEASE)))
        .containsExactlyElementsOf(run.out().lines().toList());
    assertThat(trace.hitsIn("readDead")).hasSameSizeAs(trace.hits());
    assertThat(occurrences(trace)).isEqualTo(40);
  }

  @Test
  void tryRetainRacingWithTheLastReleaseIsNeverAccused() {
    Run run =
        Fork.of(RacingOwners.class)
            .options("track=RacingOwners$Snapshot,stacks=off")
            .atFullSpeed()
            .run();
    Trace trace = run.traceOfSuccess();

    assertThat(trace.hits()).isEmpty();
    assertThat(trace.histories())
        .hasSize(RacingOwners.SNAPSHOTS)
        .allSatisfy(CountPropertyIT::assertCountsAddUp);
    long retains =
        trace.histories().stream().mapToLong(history -> sum(history, EventKind.RETAIN)).sum();
    assertThat(run.out().strip()).isEqualTo(Long.toString(retains));
  }

  @Test
  void threadsThatHandBuffersOnLeaveWholeHistoriesInOneOrder() {
    Trace trace = Fork.of(Relay.class).library("newest").atFullSpeed().run().traceOfSuccess();

    assertThat(trace.hits()).isEmpty();
    assertThat(trace.losses()).isEmpty();
    assertThat(trace.bornIn("race"))
        .hasSize(Relay.THREADS * Relay.BUFFERS_EACH)
        .allSatisfy(CountPropertyIT::assertCountsAddUp);
  }

  private static void assertCountsAddUp(RecordedLifetime history) {
    int count = history.birth().count();
    for (RecordedLifetime.Step step : history.steps()) {
      if (step.kind() == EventKind.RETAIN || step.kind() == EventKind.RELEASE) {
        assertThat(count).as("the count before a step").isPositive();
        count += (int) (step.kind() == EventKind.RETAIN ? step.value() : -step.value());
        assertThat(step.count()).isEqualTo(count);
      }
    }
    assertThat(count).isZero();
  }

  private static long sum(RecordedLifetime history, EventKind kind) {
    return history.steps(kind).stream().mapToLong(RecordedLifetime.Step::value).sum();
  }

  private static long occurrences(Trace trace) {
    return trace.hits().stream()
        .mapToLong(
            hit ->
                trace.notes(Note.Repeated.class).stream()
                    .filter(repeated -> repeated.hit() == hit.note().id())
                    .mapToLong(Note.Repeated::occurrences)
                    .max()
                    .orElse(1))
        .sum();
  }
}
