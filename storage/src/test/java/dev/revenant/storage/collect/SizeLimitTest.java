package dev.revenant.storage.collect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.revenant.agent.wire.Ending;
import dev.revenant.agent.wire.EventKind;
import dev.revenant.agent.wire.HitKind;
import dev.revenant.agent.wire.Note;
import dev.revenant.storage.model.History;
import dev.revenant.storage.model.HitId;
import dev.revenant.storage.model.Leak;
import dev.revenant.storage.model.Lifetime;
import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.Loss;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.StepKind;
import dev.revenant.storage.model.recording.ObjectFilter;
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
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SizeLimitTest {
  private static final long LIMIT = 64 << 10;
  private static final String BUFFER = "shop.Buffer";

  @TempDir Path folder;
  private final News news = new News();

  @Test
  void keepsTheLivingTheHitsAndTheTotalsOfWhatItLetsGo() throws IOException {
    TraceBuilder untrimmed = new TraceBuilder();
    serve(untrimmed.jvm());
    Path trace = folder.resolve("trimmed.zombies");
    Collector collector =
        Collector.start(CollectorSettings.writingTo(trace).trimmedTo(LIMIT), news);
    try (Store live = Store.follow(collector.trace());
        Store whole = Store.load(untrimmed.writeTo(folder.resolve("whole")), Progress.NONE)) {
      try (collector;
          ScriptedAgent agent = new ScriptedAgent(collector)) {
        serve(agent.start(collector.token()));
      }
      live.awaitLoaded(Progress.NONE);

      assertThat(whole.summary().traceBytes()).isGreaterThan(5 * LIMIT);
      assertThat(live.summary().traceBytes()).isEqualTo(Files.size(trace)).isLessThan(LIMIT);
      assertThat(live.summary().complete()).isTrue();
      assertThat(live.summary().notices()).singleElement().asString().contains("trimmed");
      assertSameFindings(live, whole);
      long end = whole.summary().duration();
      Scope recent = Scope.ALL.between(end - 1_000_000, end);
      assertThat(live.timeline(recent, 50)).isEqualTo(whole.timeline(recent, 50));
      assertThat(live.objects(recent, ObjectFilter.ALL, 0, 500))
          .isEqualTo(whole.objects(recent, ObjectFilter.ALL, 0, 500));
      for (int slice = 0; slice < 10; slice++) {
        long events = whole.timeline(Scope.ALL, 10).get(slice).events();
        assertThat(live.timeline(Scope.ALL, 10).get(slice).events())
            .isBetween(events * 8 / 10, events * 12 / 10);
      }
    }
    assertThat(folder.toFile().list()).containsOnly("trimmed.zombies", "whole");
    assertThat(news.told).noneMatch(told -> told.startsWith("warning"));
  }

  @Test
  void aLateHitSaysThatItsHistoryWasTrimmed() throws IOException {
    Path trace = folder.resolve("t.zombies");
    try (Collector collector =
            Collector.start(CollectorSettings.writingTo(trace).trimmedTo(LIMIT), news);
        ScriptedAgent agent = new ScriptedAgent(collector)) {
      Jvm jvm = agent.start(collector.token());
      churn(jvm, new Random(1), 30_000);
      await().atMost(Duration.ofSeconds(60)).until(() -> collector.trace().state().edition() > 0);
      jvm.hit(HitKind.USE_AFTER_RELEASE, 1, "read");
      churn(jvm, new Random(2), 30_000);
      jvm.exit();
    }
    try (Store store = Store.load(trace, Progress.NONE)) {
      History history = store.history(new LifetimeId(1, 1), Scope.END).orElseThrow();

      assertThat(history.lifetime().trimmed()).isTrue();
      assertThat(history.lifetime().className()).startsWith(BUFFER);
      assertThat(history.lifetime().state()).isEqualTo(Lifetime.State.DEAD);
      assertThat(history.steps()).map(Step::kind).containsExactly(StepKind.ZOMBIE);
    }
  }

  @Test
  void saysOnceThatTheLivingAloneOutgrowTheLimit() throws IOException {
    Path trace =
        recordTrimmed(
            jvm -> {
              new Random(1).ints(100_000, 0, 60_000).forEach(size -> jvm.birth(BUFFER, size));
              jvm.exit();
            });
    assertThat(news.told).filteredOn(told -> told.contains("outgrows its size limit")).hasSize(1);
    try (Store store = Store.load(trace, Progress.NONE)) {
      assertThat(store.leaks(Scope.ALL))
          .map(leak -> leak.cohort().count())
          .containsExactly(100_000L);
    }
  }

  @Test
  void aConstantThatIsAlwaysInUseLosesItsMiddleRatherThanFillTheTrace() throws IOException {
    Path trace =
        recordTrimmed(
            jvm -> {
              long constant = jvm.birth(BUFFER, 2);
              new Random(1)
                  .ints(300_000, 0, 1_000)
                  .forEach(nanos -> jvm.pause(nanos).access(constant, "get"));
              jvm.exit();
            });

    assertThat(Files.size(trace)).isLessThanOrEqualTo(LIMIT);
    assertThat(news.told).noneMatch(told -> told.startsWith("warning"));
    try (Store store = Store.load(trace, Progress.NONE)) {
      History history = store.history(new LifetimeId(1, 1), Scope.END).orElseThrow();
      assertThat(history.birth()).isPresent();
      assertThat(history.losses())
          .map(Loss::events)
          .containsExactly(300_001L - history.steps().size());
      assertThat(store.summary().events()).isEqualTo(300_001);
    }
  }

  @Test
  void letsGoOfCollectedObjectsAndStillCountsEachLeak() throws IOException {
    TraceBuilder untrimmed = new TraceBuilder();
    abandonBuffers(untrimmed.jvm());

    Path trace = recordTrimmed(SizeLimitTest::abandonBuffers);

    assertThat(Files.size(trace)).isLessThanOrEqualTo(LIMIT);
    assertThat(news.told).noneMatch(told -> told.startsWith("warning"));
    try (Store trimmed = Store.load(trace, Progress.NONE);
        Store whole = Store.load(untrimmed.writeTo(folder.resolve("whole")), Progress.NONE)) {
      assertThat(whole.summary().traceBytes()).isGreaterThan(5 * LIMIT);
      assertThat(trimmed.summary().events()).isEqualTo(whole.summary().events());
      assertThat(trimmed.classes(Scope.ALL)).isEqualTo(whole.classes(Scope.ALL));
      assertThat(trimmed.leaks(Scope.ALL)).hasSize(2).isEqualTo(whole.leaks(Scope.ALL));
      for (Leak leak : whole.leaks(Scope.ALL)) {
        assertThat(leak.cohort().count()).isEqualTo(40_000);
        assertThat(trimmed.history(leak.cohort().sample(), Scope.END))
            .isEqualTo(whole.history(leak.cohort().sample(), Scope.END));
      }
    }
  }

  @Test
  void keepsTheNativeObjectsThatDiedLastBeforeACrash() throws IOException {
    Path trace =
        recordTrimmed(
            jvm -> {
              long cursor = jvm.birth("shop.Cursor", 8);
              Note.Traits traits = new Note.Traits(Ending.CLOSE, "retain", false, true);
              jvm.flush().note(new Note.Type(1_000_000, "shop.Native", "shop", traits));
              long last = jvm.with(birth -> birth.symbol = 1_000_000).birth("shop.Native", 8);
              jvm.release(cursor).release(last);
              churn(jvm, new Random(1), 100);
              jvm.note(new Note.Crashed(jvm.now(), "hs_err.log", "SIGSEGV")).flush();
            },
            jvm -> churn(jvm, new Random(1), 60_000));

    try (Store store = Store.load(trace, Progress.NONE)) {
      assertThat(store.history(new LifetimeId(1, 1), Scope.END)).isEmpty();
      assertThat(store.history(new LifetimeId(1, 2), Scope.END).orElseThrow().steps()).hasSize(2);
    }
  }

  @SafeVarargs
  private Path recordTrimmed(Consumer<Jvm>... programs) throws IOException {
    Path trace = folder.resolve("t.zombies");
    try (Collector collector =
        Collector.start(CollectorSettings.writingTo(trace).trimmedTo(LIMIT), news)) {
      for (Consumer<Jvm> program : programs) {
        try (ScriptedAgent agent = new ScriptedAgent(collector)) {
          program.accept(agent.start(collector.token()));
        }
      }
    }
    return trace;
  }

  /** A third need no release. The rest leak at two places, and the last go at the very end. */
  private static void abandonBuffers(Jvm jvm) {
    Random random = new Random(1);
    List<Long> garbage = new ArrayList<>();
    for (int i = 1; i <= 120_000; i++) {
      jvm.test("test" + random.nextInt(3));
      long buffer = jvm.birth(BUFFER, random.nextInt(1_000), "a.B.c(B.java:" + i % 3 + ")");
      garbage.add(buffer);
      if (i % 3 == 0) {
        jvm.mark(EventKind.KEPT, buffer, 0, 0);
      }
      if (i == 20_000 || i == 50_000 || i == 120_000) {
        Collections.reverse(garbage);
        garbage.forEach(lifetime -> jvm.mark(EventKind.COLLECTED, lifetime, 0, 0));
        garbage.clear();
      }
    }
    jvm.exit();
  }

  private static void assertSameFindings(Store trimmed, Store whole) {
    assertThat(trimmed.summary().events()).isEqualTo(whole.summary().events());
    assertThat(trimmed.classes(Scope.ALL)).isEqualTo(whole.classes(Scope.ALL));
    assertThat(trimmed.leaks(Scope.ALL)).hasSize(2).isEqualTo(whole.leaks(Scope.ALL));
    assertThat(trimmed.hits(Scope.ALL)).hasSize(1).isEqualTo(whole.hits(Scope.ALL));
    for (long kept = 1; kept <= 3; kept++) {
      LifetimeId id = new LifetimeId(1, kept);
      assertThat(trimmed.history(id, Scope.END))
          .isPresent()
          .isEqualTo(whole.history(id, Scope.END));
    }
    assertThat(trimmed.history(new LifetimeId(1, 4), Scope.END)).isEmpty();
  }

  private static void serve(Jvm jvm) {
    long living = jvm.birth("shop.Table", 10, "shop.Main.start(Main.java:3)");
    long zombie = jvm.birth(BUFFER, 20);
    long leaked = jvm.birth(BUFFER, 30);
    HitId hit = jvm.release(zombie).hit(HitKind.OVER_RELEASE, zombie, "release");
    jvm.mark(EventKind.COLLECTED, leaked, 0, 0);
    Random random = new Random(1);
    for (int round = 2; round < 100; round++) {
      churn(jvm, random, 1_000);
      jvm.access(living, "get").note(new Note.Repeated(hit.number(), jvm.now(), round));
    }
    jvm.exit();
  }

  private static void churn(Jvm jvm, Random random, int lifetimes) {
    for (int i = 0; i < lifetimes; i++) {
      long buffer = jvm.birth(BUFFER + random.nextInt(2), random.nextInt(1_000));
      if (random.nextInt(4) == 0) {
        jvm.mark(EventKind.RESIZED, buffer, random.nextInt(1_000), 0);
      }
      jvm.pause(random.nextInt(100)).release(buffer);
    }
    jvm.flush();
  }
}
