package dev.revenant.storage.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.storage.ingest.Loader;
import dev.revenant.storage.model.Cohort;
import dev.revenant.storage.model.History;
import dev.revenant.storage.model.Leak;
import dev.revenant.storage.model.Lifetime;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.StepKind;
import dev.revenant.storage.model.recording.Bucket;
import dev.revenant.storage.model.recording.ClassStatistics;
import dev.revenant.storage.model.recording.LeakLevel;
import dev.revenant.storage.model.recording.ObjectFilter;
import dev.revenant.storage.model.recording.ObjectFilter.Liveness;
import dev.revenant.storage.model.recording.Page;
import dev.revenant.storage.model.recording.ProcessInfo;
import dev.revenant.storage.model.recording.Progress;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.model.recording.TimelineEvent;
import dev.revenant.storage.query.EventFeed;
import dev.revenant.storage.store.RandomProgram.Obj;
import dev.revenant.storage.store.RandomProgram.Row;
import dev.revenant.storage.table.Tuning;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every query against a plain model, with pieces so small that all their seams are crossed. */
class StoreModelTest {
  @TempDir Path folder;
  private RandomProgram program;
  private Store store;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void answersAsTheModelDoesForAnyRangeAndPlayhead(int seed) throws IOException {
    program = new RandomProgram(seed, 3_000);
    Tuning tuning =
        seed == 1 ? Tuning.DEFAULT : new Tuning(seed * seed * 4, seed, seed * 60, 100, seed * 200);
    try (Store opened =
        new Store(Loader.open(program.trace.writeTo(folder.resolve("t")), tuning, Duration.ZERO))) {
      store = opened;
      store.awaitLoaded(Progress.NONE);
      assertThat(store.summary().complete()).isTrue();
      assertThat(store.summary().events()).isEqualTo(program.stepTimes(Scope.ALL).count());
      program.objects.forEach(object -> checkHistory(object, Scope.END));
      Random random = new Random(seed);
      check(Scope.ALL, random);
      for (int i = 0; i < 40; i++) {
        long from = random.nextBoolean() ? 0 : someTime(random);
        long to = random.nextBoolean() ? Scope.END : from + someTime(random);
        long playhead = random.nextInt(5) == 0 ? Scope.END : someTime(random);
        check(new Scope(random.nextInt(3), from, to, playhead), random);
      }
    }
  }

  /** Often the very time of an event, to test both ends of each range. */
  private long someTime(Random random) {
    return random.nextLong(store.summary().duration() / 500) * 500;
  }

  private void check(Scope scope, Random random) {
    for (int i = 0; i < 10; i++) {
      checkHistory(program.objects.get(random.nextInt(program.objects.size())), scope.playhead());
    }
    checkClasses(scope);
    for (Liveness liveness : Liveness.values()) {
      checkObjects(scope, liveness, random);
    }
    checkTimeline(scope, 1 + random.nextInt(60));
    checkLeakGrowth(scope, 1 + random.nextInt(60));
    checkCohorts(scope);
    checkStepping(scope);
    checkFeed(scope);
  }

  private void checkHistory(Obj object, long playhead) {
    List<Row> rows = object.rows.stream().filter(row -> row.time() <= playhead).toList();
    List<Step> steps = store.history(object.id, playhead).map(History::steps).orElse(List.of());
    assertThat(steps)
        .map(step -> new Row(step.kind(), step.time(), step.count(), step.thread().name()))
        .isEqualTo(rows);
    assertThat(store.steps(object.id, playhead, 1, 2))
        .isEqualTo(new Page<>(steps.stream().skip(1).limit(2).toList(), steps.size()));
  }

  private void checkClasses(Scope scope) {
    long now = scope.playhead();
    List<ClassStatistics> expected = new ArrayList<>();
    program
        .bornIn(scope)
        .collect(Collectors.groupingBy(object -> object.className))
        .forEach(
            (name, all) -> {
              List<Obj> living = all.stream().filter(o -> lives(o, now)).toList();
              long bytes = living.stream().mapToLong(o -> o.bytesAt(now)).sum();
              long total = Math.max(bytes, program.allocated(name, scope));
              long leaked = all.stream().filter(o -> livenessOf(o, now) == Liveness.LEAKED).count();
              expected.add(
                  new ClassStatistics(
                      name,
                      living.size(),
                      all.size() - living.size() - leaked,
                      leaked,
                      bytes,
                      total));
            });
    assertThat(store.classes(scope)).containsExactlyInAnyOrderElementsOf(expected);
  }

  private void checkObjects(Scope scope, Liveness liveness, Random random) {
    String search = random.nextBoolean() ? "" : "fferb";
    List<Obj> expected =
        program
            .bornIn(scope)
            .filter(object -> search.isEmpty() || object.className.endsWith("B"))
            .filter(o -> liveness == Liveness.ANY || liveness == livenessOf(o, scope.playhead()))
            .toList();
    int offset = random.nextInt(expected.size() + 1);
    Page<Lifetime> page = store.objects(scope, new ObjectFilter("", liveness, search), offset, 25);
    assertThat(page.total()).isEqualTo(expected.size());
    assertThat(page.rows())
        .isEqualTo(
            expected.stream()
                .skip(offset)
                .limit(25)
                .map(object -> store.lifetime(object.id, scope.playhead()).orElseThrow())
                .toList());
  }

  private static Liveness livenessOf(Obj object, long now) {
    return lives(object, now)
        ? Liveness.LIVING
        : object.collected ? Liveness.LEAKED : Liveness.DEAD;
  }

  private void checkLeakGrowth(Scope scope, int slices) {
    Scope whole = Scope.ALL.inProcess(scope.process());
    List<Leak> certain = store.leaks(whole).stream().filter(Leak::certain).toList();
    List<Bucket> buckets = store.timeline(scope, slices);
    List<LeakLevel> expected = new ArrayList<>();
    for (Bucket bucket : buckets) {
      long end = bucket.to() - 1;
      List<Obj> lost = program.bornIn(whole.between(0, end)).filter(o -> o.collected).toList();
      expected.add(
          new LeakLevel(
              end, lost.size(), lost.stream().mapToLong(o -> o.bytesAt(Scope.END)).sum()));
    }
    assertThat(store.leakGrowth(scope, certain, buckets)).isEqualTo(expected);
  }

  private void checkTimeline(Scope scope, int slices) {
    List<Bucket> buckets = store.timeline(scope, slices);
    long[] times = program.stepTimes(scope).toArray();
    assertThat(buckets).hasSizeLessThanOrEqualTo(slices);
    assertThat(store.eventCount(scope))
        .isEqualTo(LongStream.of(times).filter(scope::covers).count());
    for (Bucket bucket : buckets) {
      Scope slice = scope.between(bucket.from(), bucket.to() - 1);
      List<Obj> living = livingAt(scope, slice.to());
      assertThat(bucket.events()).isEqualTo(LongStream.of(times).filter(slice::covers).count());
      assertThat(bucket.liveObjects()).isEqualTo(living.size());
      assertThat(bucket.liveBytes())
          .isEqualTo(living.stream().mapToLong(object -> object.bytesAt(slice.to())).sum());
      if (scope.process() != 0) {
        assertThat(bucket.peakObjects())
            .isEqualTo(
                Stream.concat(Stream.of(slice.from() - 1), program.bornIn(slice).map(o -> o.born))
                    .mapToLong(time -> livingAt(scope, time).size())
                    .max()
                    .orElseThrow());
      }
    }
  }

  private void checkCohorts(Scope scope) {
    long now = scope.playhead();
    assertThat(store.generation(scope).stream().mapToLong(Cohort::count).sum())
        .isEqualTo(program.bornIn(scope).filter(object -> lives(object, now)).count());
    assertThat(leaked(scope, true))
        .isEqualTo(program.bornIn(scope).filter(o -> o.collected && o.ended <= now).count());
    Set<Integer> exited =
        store.processes(scope).stream()
            .filter(process -> process.state() == ProcessInfo.State.EXITED)
            .map(ProcessInfo::number)
            .collect(Collectors.toSet());
    assertThat(leaked(scope, false))
        .isEqualTo(
            program
                .bornIn(scope)
                .filter(o -> lives(o, now) && exited.contains(o.id.process()))
                .count());
  }

  private void checkStepping(Scope scope) {
    long now = scope.playhead();
    List<Long> times =
        program.stepTimes(scope).filter(scope.at(Scope.END)::covers).boxed().toList();
    assertThat(store.nextEvent(scope).map(event -> event.step().time()))
        .isEqualTo(times.stream().filter(time -> time > now).min(Long::compare));
    assertThat(store.previousEvent(scope).map(event -> event.step().time()))
        .isEqualTo(times.stream().filter(time -> time < now).max(Long::compare));
  }

  private void checkFeed(Scope scope) {
    List<Long> times = new ArrayList<>();
    try (EventFeed feed = store.events(scope, null)) {
      for (TimelineEvent e = feed.next(Progress.NONE); e != null; e = feed.next(Progress.NONE)) {
        times.add(e.step().time());
        if (times.size() % 97 == 0 || e.step().kind() == StepKind.ZOMBIE) {
          assertThat(store.steps(e.lifetime(), Scope.END, e.step().number() - 1, 1).rows())
              .containsExactly(e.step());
        }
      }
    }
    assertThat(times)
        .isEqualTo(program.stepTimes(scope).filter(scope::covers).sorted().boxed().toList());
  }

  private long leaked(Scope scope, boolean certain) {
    return store.leaks(scope).stream()
        .filter(leak -> leak.certain() == certain)
        .mapToLong(leak -> leak.cohort().count())
        .sum();
  }

  private List<Obj> livingAt(Scope scope, long time) {
    return program
        .bornIn(Scope.ALL.inProcess(scope.process()))
        .filter(o -> o.livesAt(time))
        .toList();
  }

  private static boolean lives(Obj object, long playhead) {
    return object.livesAt(Math.min(playhead, Scope.END - 1));
  }
}
