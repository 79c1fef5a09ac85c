package dev.revenant.storage.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.storage.model.Leak;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.store.Store;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules recognise Netty by its frames, so they are tried on real ones. */
class NettyMistakesIT {
  private static Store store;

  @BeforeAll
  static void record(@TempDir Path folder) throws Exception {
    store = Recorder.record(folder, NettyMistakes.class, List.of());
  }

  @AfterAll
  static void close() {
    store.close();
  }

  @ParameterizedTest
  @CsvSource({
    "write,     AUTO_RELEASE,      $Echo.channelRead0,      Echo is a SimpleChannelInboundHandler",
    "queued,    AUTO_RELEASE,      $LazyEcho,               is also written",
    "embedded,  AUTO_RELEASE,      $Echo.channelRead0,      also written at Echo.channelRead0",
    "written,   CONSUMED_BY_WRITE, .releaseAfterWrite,      A write takes over one reference",
    "forward,   AUTO_RELEASE,      $Forwarder.channelRead0, also passes the message on",
    "by hand,   RELEASED_TWICE,    $Tidy.channelRead0,      also released by hand",
    "worker,    THREAD_HAND_OFF,   $Dispatcher.lambda,      without a retain",
    "kept,      AUTO_RELEASE,      $Keeper,                 Keeper is a",
    "composite, DIED_WITH_HOLDER,  .releaseComponent,       CompositeByteBuf #",
    "too much,  RELEASED_TOO_MUCH, .releaseTooMuch,         had 1 reference"
  })
  void explains(String mistake, Explanation.Shape shape, String guilty, String words) {
    Diagnosis diagnosis =
        store.hits(Scope.ALL).stream()
            .map(hit -> Evidence.ofHit(store, hit, Scope.END))
            .filter(evidence -> evidence.history().lifetime().birthThread().name().equals(mistake))
            .map(Diagnosis::of)
            .findFirst()
            .orElseThrow();

    assertThat(diagnosis.explanation().orElseThrow().summary()).contains(words);
    assertThat(diagnosis.explanation().orElseThrow().shape()).isEqualTo(shape);
    assertThat(diagnosis.suspects().get(0).place()).contains("NettyMistakes" + guilty);
  }

  @Test
  void showsWhereALeakedMessageWasLastTouched() {
    List<Leak> leaks = new Findings(store).leaks(Scope.ALL);

    assertThat(leaks).hasSize(1);
    Diagnosis leak = Diagnosis.of(Evidence.ofLeak(store, leaks.get(0), Scope.END).orElseThrow());
    assertThat(leak.hints()).extracting(Step::hint).endsWith("dropped by the filter");
    assertThat(leak.explanation().orElseThrow().cure())
        .startsWith("Release the message in Dropper");
  }
}
