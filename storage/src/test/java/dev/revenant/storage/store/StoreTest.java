package dev.revenant.storage.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.revenant.agent.wire.AccessKind;
import dev.revenant.agent.wire.Ending;
import dev.revenant.agent.wire.EventKind;
import dev.revenant.agent.wire.HitKind;
import dev.revenant.agent.wire.Note;
import dev.revenant.storage.ingest.Loader;
import dev.revenant.storage.model.History;
import dev.revenant.storage.model.Hit;
import dev.revenant.storage.model.HitId;
import dev.revenant.storage.model.Leak;
import dev.revenant.storage.model.Lifetime;
import dev.revenant.storage.model.Loss;
import dev.revenant.storage.model.Relations;
import dev.revenant.storage.model.StackFrame;
import dev.revenant.storage.model.StackFrame.Origin;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.recording.ObjectFilter;
import dev.revenant.storage.model.recording.ProcessInfo;
import dev.revenant.storage.model.recording.Progress;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.model.recording.TimelineEvent;
import dev.revenant.storage.query.EventFeed;
import dev.revenant.storage.query.Histories;
import dev.revenant.storage.table.Tuning;
import dev.revenant.storage.trace.Jvm;
import dev.revenant.storage.trace.TraceBuilder;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoreTest {
  private static final String BUFFER = "io.netty.buffer.ByteBuf";

  @TempDir Path folder;
  private final TraceBuilder trace = new TraceBuilder();
  private final Jvm jvm = trace.jvm().profile("netty", "io.netty.");
  private Store store;

  @AfterEach
  void close() {
    if (store != null) {
      store.close();
    }
  }

  @Test
  void aStepCarriesAllThatTheAgentSaid() throws IOException {
    long buffer = jvm.birth(BUFFER, 64);
    jvm.flush().thread("worker").owner("shop.Handler").via("io.netty.buffer.Slice");
    jvm.touch(
        buffer,
        "queued",
        "java.lang.Thread.run(Thread.java:-2)",
        "io.netty.Pipe.fire(Pipe.java:0)",
        "shop.Cart.add(Cart.java:7)");
    jvm.change(buffer, 3).flush().mark(EventKind.MORE_CALLS, buffer, 4, 0);
    load();

    List<Step> steps = history(buffer).steps();
    assertThat(steps)
        .map(Step::number, Step::change, Step::count, Step::calls)
        .containsExactly(tuple(1L, 1, 1, 1L), tuple(2L, 0, 1, 5L), tuple(3L, 3, 4, 1L));
    Step touch = steps.get(1);
    assertThat(
            List.of(
                touch.thread().name(), touch.method(), touch.hint(), touch.view(), touch.owner()))
        .containsExactly("worker", "touch", "queued", "io.netty.buffer.Slice", "shop.Handler");
    assertThat(touch.stack().frames())
        .map(StackFrame::toString, StackFrame::origin)
        .containsExactly(
            tuple("java.lang.Thread.run(Native Method)", Origin.JDK),
            tuple("io.netty.Pipe.fire(Pipe.java)", Origin.LIBRARY),
            tuple("shop.Cart.add(Cart.java:7)", Origin.APPLICATION));
    assertThat(touch.stack().responsibleCaller()).map(StackFrame::line).contains(7);
  }

  @Test
  void relationsAreFoundInBothDirections() throws IOException {
    long first = jvm.birth(BUFFER, 1);
    jvm.release(first);
    long parent = jvm.with(event -> event.related = first).birth(BUFFER, 1);
    long near = jvm.birth(BUFFER, 1);
    jvm.mark(EventKind.CHILD_OF, near, 0, parent).flush();
    long far = jvm.birth(BUFFER, 1);
    jvm.mark(EventKind.CHILD_OF, far, 0, parent).release(parent);
    jvm.with(event -> event.related = parent).release(far);
    long third = jvm.with(event -> event.related = parent).birth(BUFFER, 1);
    load();

    assertThat(history(parent).relations())
        .isEqualTo(new Relations(null, List.of(jvm.id(near), jvm.id(far)), null, jvm.id(first)));
    assertThat(history(far).relations())
        .isEqualTo(new Relations(jvm.id(parent), List.of(), jvm.id(parent), null));
    assertThat(history(far).death()).map(Step::cause).contains(jvm.id(parent));
    assertThat(store.earlierLives(jvm.id(third), 9))
        .map(Lifetime::id)
        .containsExactly(jvm.id(parent), jvm.id(first));
  }

  @Test
  void earlierLivesInACircleEnd() throws IOException {
    long first = jvm.with(event -> event.related = 2).birth(BUFFER, 1);
    long second = jvm.with(event -> event.related = first).birth(BUFFER, 1);
    load();

    assertThat(store.earlierLives(jvm.id(second), Integer.MAX_VALUE)).hasSize(1);
  }

  @Test
  void aHitIsShownAsItStoodAtThePlayhead() throws IOException {
    long buffer = jvm.birth(BUFFER, 1);
    HitId id = jvm.release(buffer).onHit("suspend").hit(HitKind.OVER_RELEASE, buffer, "release");
    long time = jvm.now();
    jvm.note(new Note.Resumed(id.number(), time + 10));
    jvm.note(new Note.Repeated(id.number(), time + 20, 5));
    jvm.note(new Note.Repeated(id.number(), time + 30, 9));
    load();

    assertThat(
            LongStream.of(-1, 0, 10, 25, 30)
                .boxed()
                .flatMap(t -> store.hits(Scope.ALL.at(time + t)).stream()))
        .map(Hit::occurrences, Hit::suspended)
        .containsExactly(tuple(1L, true), tuple(1L, false), tuple(5L, false), tuple(9L, false));
    assertThat(store.nextHit(Scope.ALL.at(0))).map(Hit::id).contains(id);
    assertThat(store.nextHit(Scope.ALL.at(time))).isEmpty();
    assertThat(store.previousHit(Scope.ALL)).map(Hit::id).contains(id);
    assertThat(store.previousHit(Scope.ALL.at(time))).isEmpty();
  }

  @Test
  void leaksAreGroupedAcrossProcessesAndSpareTheInnocent() throws IOException {
    String site = "shop.Cart.fill(Cart.java:9)";
    long sample = jvm.test("CartTest.fills").birth(BUFFER, 10, site);
    jvm.mark(EventKind.COLLECTED, jvm.birth(BUFFER, 5, site), 0, 0);
    jvm.mark(EventKind.KEPT, jvm.birth(BUFFER, 1, site), 0, 0);
    jvm.mark(
        EventKind.COLLECTED, jvm.with(e -> e.kind = EventKind.FIRST_SEEN).birth(BUFFER, 1), 0, 0);
    Jvm other = trace.jvm(50_000).profile("netty", "io.netty.").test("ShopTest.sells");
    other.birth(BUFFER, 20, site);
    other.exit();
    Jvm detached = trace.jvm();
    detached.birth(BUFFER, 1, site);
    detached.flush().note(new Note.Ended(detached.now(), true));
    trace.jvm().birth(BUFFER, 1, site);
    load();

    assertThat(store.leaks(Scope.ALL))
        .map(
            Leak::certain,
            l -> l.cohort().count(),
            l -> l.cohort().bytes(),
            l -> l.cohort().tests())
        .containsExactly(
            tuple(true, 1L, 5L, List.of("CartTest.fills")),
            tuple(false, 2L, 30L, List.of("CartTest.fills", "ShopTest.sells")));
    assertThat(store.leaks(Scope.ALL).get(1).cohort().sample()).isEqualTo(jvm.id(sample));
  }

  @Test
  void aLossShowsOnTheHistoriesThatItTouchesAndAccusesNoOne() throws IOException {
    long before = jvm.birth(BUFFER, 1);
    long releasedInGap = jvm.release(before).birth(BUFFER, 1);
    long since = jvm.flush().now() + 1;
    long bornInGap = jvm.release(releasedInGap).birth(BUFFER, 1);
    jvm.lose(since).release(bornInGap).hit(HitKind.USE_AFTER_RELEASE, bornInGap, "read");
    load();

    assertThat(store.summary().droppedEvents()).isEqualTo(2);
    assertThat(history(before).isWhole()).isTrue();
    assertThat(history(releasedInGap).losses()).isEqualTo(store.losses(Scope.ALL)).hasSize(1);
    assertThat(history(bornInGap).lifetime().beginning()).isEqualTo(Lifetime.Beginning.MISSING);
    assertThat(history(bornInGap).lifetime().className()).isEqualTo(BUFFER);
    assertThat(history(bornInGap).steps()).hasSize(2);
    assertThat(store.leaks(Scope.ALL)).isEmpty();
  }

  @Test
  void aPatternMatchedNothingOnlyIfNoProcessMatchedIt() throws IOException {
    String nowhere = "Matched nothing: shop.Typo";
    Note.Warning.Kind kind = Note.Warning.Kind.MATCHED_NOTHING;
    jvm.note(new Note.Warning(kind, "Matched nothing: shop.Cart"));
    jvm.note(new Note.Warning(kind, nowhere)).note(new Note.Warning("a hook is missing"));
    trace.jvm().note(new Note.Warning(kind, nowhere)).exit();
    trace.jvm();
    load();

    assertThat(store.processes(Scope.ALL).get(0).warnings())
        .containsExactly(nowhere, "a hook is missing");
  }

  @Test
  void anObjectIsFoundByItsNumber() throws IOException {
    jvm.birth(BUFFER, 1);
    long wanted = jvm.birth(BUFFER, 1);
    load();

    assertThat(
            store
                .objects(Scope.ALL, new ObjectFilter("", ObjectFilter.Liveness.LIVING, " #2"), 0, 9)
                .rows())
        .map(Lifetime::id)
        .containsExactly(jvm.id(wanted));
  }

  @Test
  void ofAnEndlessHistoryBothEndsAreLoaded() throws IOException {
    long buffer = jvm.birth(BUFFER, 1);
    for (int i = 0; i < Histories.MOST_STEPS; i++) {
      jvm.access(buffer, "read");
    }
    jvm.release(buffer);
    load();

    History history = history(buffer);
    assertThat(history.birth()).isPresent();
    assertThat(history.death()).map(Step::number).contains(Histories.MOST_STEPS + 2L);
    assertThat(history.losses()).map(Loss::events).containsExactly(2L);
  }

  @Test
  void theTypedFactsOfAnAgentReachTheModel() throws IOException {
    Note.FrameRule rule = new Note.FrameRule("plumbing", "shop.Pipe*", "fire", "");
    Note.CodeSource source = new Note.CodeSource("shop.Pipeline", "pipes.jar", "2.1");
    Note.Traits traits = new Note.Traits(Ending.CLOSE, "incRef", true, true);
    long first = jvm.note(rule).traits(traits).birth(BUFFER, 1);
    long second = jvm.birth(BUFFER, 1);
    jvm.flush()
        .note(source)
        .handOff(first, AccessKind.TASK, "shop.Job", "shop.Pipeline.fire(Pipeline.java:3)");
    jvm.release(second).release(first);
    Jvm crashed = trace.jvm();
    crashed.note(new Note.Crashed(5, "hs_err_pid1.log", "SIGSEGV"));
    load();

    Step handOff = history(first).steps().get(1);
    assertThat(List.of(handOff.access(), handOff.party()))
        .containsExactly(AccessKind.TASK, "shop.Job");
    assertThat(handOff.stack().frames())
        .map(StackFrame::roles, StackFrame::source, StackFrame::origin)
        .containsExactly(tuple(List.of(rule), source, Origin.LIBRARY));
    assertThat(store.lastNativeDeaths(1, 5))
        .map(Lifetime::id, Lifetime::traits)
        .containsExactly(tuple(jvm.id(first), traits), tuple(jvm.id(second), traits));
    assertThat(store.processes(Scope.ALL).get(1).crash())
        .isEqualTo(new Note.Crashed(5, "hs_err_pid1.log", "SIGSEGV"));
  }

  @Test
  void aHandOffAfterTheDeathStaysInTheHistoryAndTheFeed() throws IOException {
    long buffer = jvm.birth(BUFFER, 1);
    jvm.release(buffer).flush().handOff(buffer, AccessKind.TASK, "shop.Job");
    load();

    try (EventFeed feed = store.events(Scope.ALL, null)) {
      assertThat(
              Stream.generate(() -> feed.next(Progress.NONE)).takeWhile(Objects::nonNull).toList())
          .hasSize(3)
          .allMatch(event -> event.className().equals(BUFFER))
          .map(TimelineEvent::step)
          .isEqualTo(history(buffer).steps());
    }
  }

  @Test
  void manyProcessesAtOnceKeepTheirHistories() throws IOException {
    List<Jvm> jvms = Stream.generate(trace::jvm).limit(40).toList();
    jvms.forEach(each -> each.birth(BUFFER, 1, "shop.Cart.fill(Cart.java:9)"));
    for (int round = 0; round < 3; round++) {
      jvms.forEach(each -> each.retain(1).flush());
    }
    store = Store.load(trace.writeTo(folder.resolve("t")), Progress.NONE);

    assertThat(store.processes(Scope.ALL))
        .hasSize(41)
        .allMatch(process -> process.state() == ProcessInfo.State.VANISHED);
    assertThat(jvms)
        .map(each -> store.lifetime(each.id(1), Scope.END).orElseThrow())
        .map(Lifetime::count, lifetime -> lifetime.birthStack().callerText())
        .containsOnly(tuple(4, "shop.Cart.fill(Cart.java:9)"));
  }

  @Test
  void aLongTracesEventsWaitWhileItsHitsAreShown() throws IOException {
    Random noise = new Random(1);
    long buffer = jvm.birth(BUFFER, 64);
    for (int i = 0; i < 2_000; i++) {
      jvm.touch(buffer, new BigInteger(6_000, noise).toString(36));
    }
    jvm.release(buffer).hit(HitKind.USE_AFTER_RELEASE, buffer, "readInt");
    jvm.exit();
    store = Store.open(trace.writeTo(folder.resolve("t")), Duration.ofDays(1));
    while (store.summary().hits() == 0) {
      Thread.onSpinWait();
    }

    History early = history(buffer);
    assertThat(early.steps()).hasSize(2_003);
    assertThat(store.summary().events()).isZero();

    store.endHeadStart();
    while (!store.summary().loaded()) {
      Thread.onSpinWait();
    }
    assertThat(history(buffer)).isEqualTo(early);
  }

  @Test
  void interruptedQueriesDoNoHarm() throws Exception {
    RandomProgram program = new RandomProgram(6, 20_000);
    store =
        new Store(
            Loader.open(
                program.trace.writeTo(folder.resolve("t")),
                new Tuning(9, 3, 200, 99, 500),
                Duration.ZERO));
    Thread reader =
        new Thread(
            () -> {
              for (RandomProgram.Obj object : program.objects) {
                try {
                  store.history(object.id, Scope.END);
                } catch (CancellationException e) {
                  Thread.interrupted();
                }
              }
            });
    AtomicReference<Throwable> failure = new AtomicReference<>();
    reader.setUncaughtExceptionHandler((thread, e) -> failure.set(e));
    reader.start();
    while (reader.isAlive()) {
      reader.interrupt();
      reader.join(1);
    }
    store.awaitLoaded(Progress.NONE);

    assertThat(failure).hasValue(null);
    assertThat(store.eventCount(Scope.ALL)).isEqualTo(program.stepTimes(Scope.ALL).count());
  }

  @Test
  void loadingCanBeCancelled() throws IOException {
    Path file = trace.writeTo(folder.resolve("t"));

    assertThatThrownBy(() -> Store.load(file, fraction -> false))
        .isInstanceOf(CancellationException.class);
  }

  private void load() throws IOException {
    jvm.pause(1_000).exit();
    store =
        new Store(
            Loader.open(
                trace.writeTo(folder.resolve("t")), new Tuning(1, 1, 30, 1, 1), Duration.ZERO));
    store.awaitLoaded(Progress.NONE);
  }

  private History history(long lifetime) {
    return store.history(jvm.id(lifetime), Scope.END).orElseThrow();
  }
}
