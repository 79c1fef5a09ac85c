package dev.revenant.storage.store;

import dev.revenant.agent.wire.EventKind;
import dev.revenant.agent.wire.HitKind;
import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.StepKind;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.trace.Jvm;
import dev.revenant.storage.trace.TraceBuilder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Writes a random trace of two processes, and keeps a plain model of what it wrote. */
public final class RandomProgram {
  record Row(StepKind kind, long time, int count, String thread) {}

  static final class Obj {
    LifetimeId id;
    String className;
    long born;
    long ended = Scope.END;
    boolean collected;
    final List<Row> rows = new ArrayList<>();
    final TreeMap<Long, Long> sizes = new TreeMap<>();

    boolean livesAt(long time) {
      return born <= time && time < ended;
    }

    long bytesAt(long time) {
      return sizes.floorEntry(time).getValue();
    }

    int count() {
      return rows.get(rows.size() - 1).count();
    }
  }

  private static final long SECOND_START = 100_500;

  public final TraceBuilder trace = new TraceBuilder();
  final List<Obj> objects = new ArrayList<>();
  private final Random random;

  public RandomProgram(long seed, int actions) {
    random = new Random(seed);
    List<Jvm> jvms = List.of(trace.jvm(), trace.jvm(SECOND_START));
    List<List<Obj>> living = List.of(new ArrayList<>(), new ArrayList<>());
    for (int i = 0; i < actions; i++) {
      int which = random.nextInt(3) / 2;
      act(jvms.get(which), which * SECOND_START, living.get(which));
    }
    jvms.forEach(Jvm::exit);
    objects.sort(Comparator.comparingInt(object -> object.id.process()));
  }

  Stream<Obj> bornIn(Scope scope) {
    return objects.stream()
        .filter(o -> scope.includesProcess(o.id.process()) && scope.covers(o.born));
  }

  long allocated(String className, Scope scope) {
    long bytes = 0;
    for (Obj object : objects) {
      if (object.className.equals(className) && scope.includesProcess(object.id.process())) {
        long before = 0;
        for (Map.Entry<Long, Long> size : object.sizes.entrySet()) {
          bytes += scope.covers(size.getKey()) ? Math.max(0, size.getValue() - before) : 0;
          before = size.getValue();
        }
      }
    }
    return bytes;
  }

  LongStream stepTimes(Scope scope) {
    return objects.stream()
        .filter(object -> scope.includesProcess(object.id.process()))
        .flatMapToLong(object -> object.rows.stream().mapToLong(Row::time));
  }

  private void act(Jvm jvm, long start, List<Obj> living) {
    String thread = "thread-" + random.nextInt(3);
    jvm.thread(thread);
    if (random.nextInt(12) == 0) {
      jvm.flush().pause(1_000L * random.nextInt(20));
    }
    int choice = random.nextInt(100);
    if (living.isEmpty() || choice < 22) {
      living.add(birth(jvm, start, thread));
      return;
    }
    int recent = random.nextInt(5) == 0 ? living.size() : Math.min(2, living.size());
    Obj object = living.get(living.size() - 1 - random.nextInt(recent));
    long id = object.id.number();
    if (choice < 24) {
      jvm.mark(EventKind.COLLECTED, id, 0, 0);
      object.collected = true;
    } else if (choice < 30) {
      long size = random.nextInt(900);
      object.sizes.put(start + jvm.mark(EventKind.RESIZED, id, size, 0).now(), size);
    } else if (choice < 55) {
      jvm.access(id, "read");
      object.rows.add(new Row(StepKind.ACCESS, start + jvm.now(), object.count(), thread));
    } else {
      int by = choice < 68 ? 1 : -1;
      jvm.change(id, by, "shop.Cart.change(Cart.java:" + choice + ")");
      StepKind kind = by > 0 ? StepKind.RETAIN : StepKind.RELEASE;
      object.rows.add(new Row(kind, start + jvm.now(), object.count() + by, thread));
    }
    if (object.collected || object.count() == 0) {
      object.ended = start + jvm.now();
      living.remove(object);
      maybeHit(jvm, start, thread);
    }
  }

  private void maybeHit(Jvm jvm, long start, String thread) {
    Obj object = objects.get(random.nextInt(objects.size()));
    if (random.nextInt(25) == 0
        && object.count() == 0
        && jvm.id(object.id.number()).equals(object.id)) {
      jvm.hit(HitKind.USE_AFTER_RELEASE, object.id.number(), "read", "shop.Cart.use(Cart.java:1)");
      object.rows.add(new Row(StepKind.ZOMBIE, start + jvm.now(), 0, thread));
    }
  }

  private Obj birth(Jvm jvm, long start, String thread) {
    Obj object = new Obj();
    long size = random.nextInt(500);
    object.className = "shop.Buffer" + (char) ('A' + random.nextInt(3));
    object.id = jvm.id(jvm.birth(object.className, size, "shop.Cart.fill(Cart.java:9)"));
    object.born = start + jvm.now();
    object.sizes.put(object.born, size);
    object.rows.add(new Row(StepKind.BIRTH, object.born, 1, thread));
    objects.add(object);
    return object;
  }
}
