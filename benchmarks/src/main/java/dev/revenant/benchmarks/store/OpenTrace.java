package dev.revenant.benchmarks.store;

import dev.revenant.storage.model.History;
import dev.revenant.storage.model.Hit;
import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.recording.ObjectFilter;
import dev.revenant.storage.model.recording.Progress;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.store.Store;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;

/** Opens one trace in a fresh JVM, and prints how long each view waits. */
public final class OpenTrace {
  private static final int SAMPLES = 40;

  private final Store store;
  private final SplittableRandom random = new SplittableRandom(2);

  private OpenTrace(Store store) {
    this.store = store;
  }

  public static void main(String[] args) throws IOException {
    long start = System.nanoTime();
    try (Store store = Store.open(Path.of(args[0]))) {
      OpenTrace views = new OpenTrace(store);
      views.awaitFirstHit();
      print("first hit with its history", secondsSince(start), "s");
      store.awaitLoaded(Progress.NONE);
      if (!store.summary().complete()) {
        throw new IllegalStateException(store.summary().notices().toString());
      }
      print("ingest", store.summary().events() / secondsSince(start) / 1e6, "million events/s");
      views.queryAll(Scope.ALL);
      print("all views", secondsSince(start), "s");
      views.printLatencies();
    }
  }

  static void print(String what, double figure, String unit) {
    System.out.printf(Locale.ROOT, "  %-48s %8.2f %s%n", what, figure, unit);
  }

  static double secondsSince(long start) {
    return (System.nanoTime() - start) / 1e9;
  }

  private void awaitFirstHit() {
    while (store.summary().hits() == 0 && !store.summary().loaded()) {
      LockSupport.parkNanos(1_000_000);
    }
    Hit hit = store.hits(Scope.ALL).get(0);
    if (store.history(hit.lifetime(), Scope.END).filter(History::isWhole).isEmpty()) {
      throw new IllegalStateException("the hit's history is not whole");
    }
  }

  private void queryAll(Scope scope) {
    store.timeline(scope, 1_000);
    store.classes(scope);
    store.leaks(scope);
    store.generation(scope);
    store.objects(scope, ObjectFilter.ALL, 0, 100);
  }

  private void printLatencies() {
    long duration = store.summary().duration();
    long objects = store.objects(Scope.ALL, ObjectFilter.ALL, 0, 0).total();
    printSlowest(
        "history of a random object",
        SAMPLES,
        () -> store.history(new LifetimeId(1, 2 + random.nextLong(objects - 1)), Scope.END));
    printSlowest(
        "history of 100,000 scattered steps",
        5,
        () -> store.history(ServerTrace.LONG_LIVED, Scope.END));
    printSlowest(
        "page of 100 objects",
        SAMPLES,
        () -> store.objects(Scope.ALL, ObjectFilter.ALL, random.nextLong(objects), 100));
    printSlowest(
        "timeline at a random zoom",
        SAMPLES,
        () -> {
          long from = random.nextLong(duration);
          store.timeline(Scope.ALL.between(from, from + (duration >> random.nextInt(16))), 1_000);
        });
    printSlowest(
        "classes at a random playhead",
        10,
        () -> store.classes(Scope.ALL.at(random.nextLong(duration))));
    ManagementFactory.getMemoryMXBean().gc();
    long heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    print("heap in use", heap / 1_048_576.0, "MiB");
  }

  private static void printSlowest(String what, int times, Runnable query) {
    double slowest = 0;
    for (int i = 0; i < times; i++) {
      long start = System.nanoTime();
      query.run();
      slowest = Math.max(slowest, secondsSince(start));
    }
    print(what + ", worst of " + times, slowest * 1e3, "ms");
  }
}
