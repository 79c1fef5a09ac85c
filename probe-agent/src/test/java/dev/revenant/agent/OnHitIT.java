package dev.revenant.agent;

import static dev.revenant.agent.testing.Misuse.assertCaught;
import static dev.revenant.agent.wire.HitKind.USE_AFTER_RELEASE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.testing.Fork;
import dev.revenant.agent.testing.Listener;
import dev.revenant.agent.testing.RecordedLifetime;
import dev.revenant.agent.testing.Run;
import dev.revenant.agent.testing.Trace;
import dev.revenant.agent.wire.EventKind;
import dev.revenant.agent.wire.Note;
import dev.revenant.agent.wire.stream.Control;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import samples.netty.OneHit;

class OnHitIT {
  @Test
  void aHitFollowedByHaltIsInTheFileWithEveryThreadsEvents() {
    Run run = Fork.of(OneHit.class, "halt").run();

    RecordedLifetime history = assertCaught(run.trace(), "main", USE_AFTER_RELEASE).history();
    assertThat(run.status()).isEqualTo(9);
    assertThat(run.trace().isComplete()).isFalse();
    assertThat(history.counts()).containsExactly(1, 2, 1, 0);
    assertThat(history.steps())
        .extracting(RecordedLifetime.Step::thread)
        .containsSubsequence("main", "writer", "closer", "main");
    assertThat(history.steps(EventKind.MORE_CALLS))
        .extracting(RecordedLifetime.Step::value)
        .containsExactly(1L);
    assertThat(run.err())
        .containsPattern(
            "(?m)^\\*\\*\\* -\\[\\w+\\$?\\w+ readInt]: message sent to deallocated instance #\\d+$");
    assertThat(run.out()).isEmpty();
  }

  @Test
  void throwReplacesTheCallAndCarriesTheDeathAndTheBirth() {
    Run run = Fork.of(OneHit.class).environment("on-hit=throw").run();

    assertThat(run.traceOfSuccess().hits()).hasSize(1);
    assertThat(run.out())
        .startsWith("java.lang.IllegalStateException: *** -[")
        .containsSubsequence(
            "released here", "OneHit.lambda$main$", "born here", "OneHit.main", "went on")
        .doesNotContainIgnoringCase("revenant");
  }

  @Test
  void haltEndsTheProgramWithAWholeTrace() {
    Run run = Fork.of(OneHit.class).environment("on-hit=log").options("on-hit=halt").run();

    assertThat(run.status()).isEqualTo(3);
    assertThat(run.out()).isEmpty();
    assertThat(run.trace().hits()).hasSize(1);
    assertThat(run.trace().isComplete()).isTrue();
  }

  @Test
  void suspendParksTheThreadUntilItIsResumed() throws IOException {
    try (Listener collector = new Listener();
        Run run = Fork.of(OneHit.class).options(collector.options() + ",on-hit=suspend").start()) {
      Trace trace = collector.accept().readUntil(so -> !so.hits().isEmpty());
      Run.until(() -> run.err().contains("is suspended"));
      assertThat(run.out()).isEmpty();

      collector.send(Control.Kind.RESUME, trace.hits().get(0).note().id());

      assertThat(collector.readToEnd().notes(Note.Resumed.class)).hasSize(1);
      assertThat(run.await().out()).contains("went on");
    }
  }
}
