package dev.revenant.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.testing.Fork;
import dev.revenant.agent.testing.Listener;
import dev.revenant.agent.testing.Run;
import dev.revenant.agent.testing.Trace;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import samples.netty.Commanded;
import samples.netty.OneHit;

class CollectorFaultsIT {
  @Test
  void aHungCollectorCostsCountedEventsButNoHitAndNotTheProgram() throws IOException {
    try (Listener collector = new Listener();
        Run run =
            Fork.of(Commanded.class)
                .atFullSpeed()
                .options(collector.options() + ",stacks=off")
                .start()) {
      collector.accept();
      run.type("flood").type("misuse").awaitOutput("misuse: done");

      Trace trace = collector.readUntil(so -> !so.losses().isEmpty() && !so.hits().isEmpty());

      assertThat(trace.hitsIn("overReleaseOld")).hasSize(1);
      assertThat(trace.losses().get(0).events()).isPositive();
      assertThat(trace.losses().get(0).reason()).isEqualTo("the collector was not reading");
    }
  }

  @Test
  void aVanishedCollectorEndsTheQuarantineAndNotTheProgram() throws IOException {
    try (Listener collector = new Listener();
        Run run = Fork.of(Commanded.class).options(collector.options()).start()) {
      collector.accept().readUntil(trace -> trace.histories().size() > 10);
      collector.hangUp();
      Run.until(() -> run.type("reuses").out().contains("reuses: true"));

      assertThat(run.type("exit").await().status()).isZero();
      assertThat(run.err()).containsOnlyOnce("revenant: the collector has gone");
    }
  }

  @Test
  void aRefusedAgentSaysWhy() throws IOException {
    try (Listener collector = new Listener();
        Run run = Fork.of(OneHit.class).options(collector.options() + ",token=guess").start()) {
      collector.accept();

      assertThat(run.await().out()).contains("went on");
      assertThat(run.err()).contains("the token is wrong");
    }
  }
}
