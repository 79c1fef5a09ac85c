package dev.revenant.storage.collect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.revenant.agent.wire.HitKind;
import dev.revenant.agent.wire.Note;
import dev.revenant.agent.wire.stream.Control;
import dev.revenant.agent.wire.stream.Frame;
import dev.revenant.agent.wire.stream.Handshake;
import dev.revenant.agent.wire.stream.Handshake.Refusal;
import dev.revenant.storage.model.Hit;
import dev.revenant.storage.model.HitId;
import dev.revenant.storage.model.recording.ProcessInfo;
import dev.revenant.storage.model.recording.Progress;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.store.Store;
import dev.revenant.storage.trace.Jvm;
import dev.revenant.storage.trace.TraceBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CollectorTest {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  @TempDir Path folder;
  private final News news = new News();
  private Path trace;
  private Collector collector;

  @BeforeEach
  void start() throws IOException {
    trace = folder.resolve("größe 1.zombies");
    collector = Collector.start(CollectorSettings.writingTo(trace), news);
  }

  @AfterEach
  void stop() {
    collector.close();
  }

  @Test
  void aHitIsInTheFileWithItsHistoryWhenItsReceiptComes() throws IOException {
    try (ScriptedAgent agent = new ScriptedAgent(collector)) {
      hit(agent.start(collector.token()));
      assertThat(agent.receive().kind()).isEqualTo(Control.Kind.SAVED);

      try (Store store = Store.load(trace, Progress.NONE)) {
        Hit hit = store.hits(Scope.ALL).get(0);
        assertThat(store.history(hit.lifetime(), Scope.END).orElseThrow().steps()).hasSize(3);
        assertThat(store.summary().complete()).isFalse();
      }
    }
    collector.close();
    assertThat(collector.address().getAddress().isLoopbackAddress()).isTrue();
    assertThat(news.told)
        .containsExactly(
            "connected 1 shop.Main",
            "*** -[Buffer read]: message sent to deallocated instance #1",
            "disconnected 1");
  }

  @Test
  void aStoreFollowsSeveralJvmsAndSeesOneVanish() throws IOException {
    try (Store store = Store.follow(collector.trace())) {
      try (ScriptedAgent first = new ScriptedAgent(collector);
          ScriptedAgent second = new ScriptedAgent(collector)) {
        Jvm exiting = first.start(collector.token());
        hit(second.start(collector.token()));
        hit(exiting);
        await().atMost(PATIENCE).until(() -> store.summary().events() == 6);
        assertThat(store.hits(Scope.ALL)).map(hit -> hit.id().process()).containsOnly(1, 2);
        exiting.exit();
      }
      await()
          .atMost(PATIENCE)
          .untilAsserted(
              () ->
                  assertThat(store.processes(Scope.ALL))
                      .map(ProcessInfo::state)
                      .containsExactly(ProcessInfo.State.EXITED, ProcessInfo.State.VANISHED));
      assertThat(store.summary().loaded()).isFalse();

      collector.close();
      store.awaitLoaded(Progress.NONE);
      assertThat(store.summary().complete()).isFalse();
      assertThat(store.summary().notices()).singleElement().asString().contains("pid 4002");
    }
  }

  @Test
  void resumeReachesItsProcessAndStopWaitsForTheLastFrames() throws IOException {
    CompletableFuture<Void> closing;
    try (ScriptedAgent agent = new ScriptedAgent(collector)) {
      Jvm jvm = agent.start(collector.token());
      collector.resume(new HitId(2, 8));
      collector.resume(new HitId(1, 9));
      assertThat(agent.receive()).isEqualTo(new Control(Control.Kind.RESUME, 9));

      closing = CompletableFuture.runAsync(collector::close);
      assertThat(agent.receive().kind()).isEqualTo(Control.Kind.STOP);
      jvm.note(new Note.Ended(5, true)).flush();
    }
    closing.join();
    assertRecorded(0);
  }

  @Test
  void strangersDoNotDisturbARecording() throws IOException {
    List<ScriptedAgent> silent = new ArrayList<>();
    while (silent.size() <= Gate.MOST_UNGREETED) {
      silent.add(new ScriptedAgent(collector));
    }
    assertThat(silent.get(0).isHungUpOn()).isTrue();
    Random random = new Random(1);
    for (int i = 0; i < 100; i++) {
      byte[] greeting = Handshake.greeting(collector.token());
      greeting[random.nextInt(greeting.length)] ^= (byte) (1 + random.nextInt(255));
      try (ScriptedAgent stranger = new ScriptedAgent(collector)) {
        byte[] request = "GET / HTTP/1.1\r\n\r\n".getBytes(UTF_8);
        stranger.socket.getOutputStream().write(i == 0 ? request : greeting);
      }
    }
    try (ScriptedAgent wrong = new ScriptedAgent(collector)) {
      assertThat(wrong.greet("guess")).isEqualTo(refusal(Refusal.WRONG_TOKEN));
    }
    recordOneHit();
    collector.close();

    for (ScriptedAgent each : silent) {
      assertThat(each.isHungUpOn()).isTrue();
      each.close();
    }
    assertRecorded(1);
    assertThat(news.told).containsOnlyOnce("warning: refused an agent: the token is wrong");
  }

  @Test
  void oneAgentTooManyIsRefusedUntilAnotherLeaves() throws Exception {
    List<ScriptedAgent> agents = new ArrayList<>();
    for (int i = 1; i <= Collector.MOST_CONNECTIONS; i++) {
      agents.add(new ScriptedAgent(collector));
      assertThat(agents.get(i - 1).greet(collector.token()).value()).isEqualTo(i);
    }
    try (ScriptedAgent extra = new ScriptedAgent(collector)) {
      assertThat(extra.greet(collector.token())).isEqualTo(refusal(Refusal.TOO_MANY_CONNECTIONS));
    }
    assertThat(collector.awaitIdle(Duration.ZERO)).isFalse();
    for (ScriptedAgent agent : agents) {
      agent.close();
    }
    assertThat(collector.awaitIdle(PATIENCE)).isTrue();
    recordOneHit();
    collector.close();
    assertRecorded(1);
  }

  @Test
  void anAgentThatSendsBadFramesSpoilsNoOtherProcess() throws IOException {
    Random random = new Random(1);
    for (int i = 0; i < 60; i++) {
      try (ScriptedAgent agent = new ScriptedAgent(collector)) {
        int process = agent.greet(collector.token()).value();
        byte[] noise = new byte[random.nextInt(40)];
        random.nextBytes(noise);
        Frame.Kind kind = List.of(Frame.Kind.values()).get(random.nextInt(3));
        byte[] frame = Frame.pack(kind, process + i % 2, random.nextBoolean(), noise).stored();
        agent.socket.getOutputStream().write(i % 5 == 0 ? noise : frame);
      }
    }
    recordOneHit();
    collector.close();

    try (Store store = Store.load(trace, Progress.NONE)) {
      assertThat(store.hits(Scope.ALL)).map(Hit::id).containsExactly(new HitId(61, 1));
      assertThat(store.summary().events()).isEqualTo(3);
      assertThat(store.summary().complete()).isFalse();
    }
  }

  @Test
  void refusesWhatItCannotOrMustNotWrite() throws IOException {
    Path old = Files.writeString(folder.resolve("old"), "precious");
    CollectorSettings overOld = CollectorSettings.writingTo(old);

    assertRefused(overOld, "cannot write " + old + ": it already exists");
    assertRefused(overOld.replacing(true).listeningOn(collector.address()), "cannot listen on ");
    assertRefused(CollectorSettings.writingTo(folder).replacing(true), "it is a folder");
    assertRefused(CollectorSettings.writingTo(folder.resolve("no/t")), "there is no folder");
    assertThat(old).hasContent("precious");

    Collector.start(overOld.replacing(true), news).close();
    assertThat(old).hasBinaryContent(new TraceBuilder().bytes());
  }

  private void assertRefused(CollectorSettings settings, String message) {
    assertThatThrownBy(() -> Collector.start(settings, news)).hasMessageContaining(message);
  }

  private void recordOneHit() throws IOException {
    try (ScriptedAgent agent = new ScriptedAgent(collector)) {
      hit(agent.start(collector.token())).exit();
    }
  }

  private void assertRecorded(int hits) throws IOException {
    try (Store store = Store.load(trace, Progress.NONE)) {
      assertThat(store.summary().complete()).isTrue();
      assertThat(store.processes(Scope.ALL)).hasSize(1);
      assertThat(store.hits(Scope.ALL)).hasSize(hits);
    }
  }

  private static Control refusal(Refusal why) {
    return new Control(Control.Kind.REFUSED, why.code());
  }

  private static Jvm hit(Jvm jvm) {
    long buffer = jvm.birth("shop.Buffer", 8);
    jvm.release(buffer).hit(HitKind.USE_AFTER_RELEASE, buffer, "read");
    return jvm;
  }
}
