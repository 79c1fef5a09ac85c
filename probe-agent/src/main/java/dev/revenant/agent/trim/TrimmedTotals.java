package dev.revenant.agent.trim;

import dev.revenant.agent.wire.Event;
import dev.revenant.agent.wire.EventKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Sums up the events that a trim lets go, one slice of time after another. */
final class TrimmedTotals {
  private record Size(int type, long bytes) {}

  private static final class Sum {
    long count;
    long bytes;

    void add(long moreCount, long moreBytes) {
      count += moreCount;
      bytes += moreBytes;
    }
  }

  private final Map<Long, Size> sizes = new HashMap<>();
  private final Map<Integer, Sum> births = new TreeMap<>();

  /** By the surviving leak that they are like; under 0 are those that were no leaks. */
  private final Map<Long, Sum> deaths = new TreeMap<>();

  private final Survivors survivors;
  private long steps;
  private long highest;

  TrimmedTotals(Survivors survivors) {
    this.survivors = survivors;
  }

  void add(Event event) {
    highest = Math.max(highest, event.lifetime);
    steps += event.kind.isStep() ? 1 : 0;
    switch (event.kind) {
      case BIRTH, FIRST_SEEN -> {
        sizes.put(event.lifetime, new Size(event.symbol, event.value));
        birthsOf(event.symbol).add(1, event.value);
      }
      case RELEASE, COLLECTED -> {
        boolean ends = event.isDeath() || event.kind == EventKind.COLLECTED;
        Size size = ends ? sizes.remove(event.lifetime) : null;
        if (size != null) {
          deathsLike(survivors.exampleOf(event.lifetime)).add(1, size.bytes);
        }
      }
      case RESIZED -> resize(event);
      case TRIMMED_STEPS -> steps += event.value;
      case TRIMMED_BIRTHS -> birthsOf(event.symbol).add(event.count, event.value);
      case TRIMMED_DEATHS -> deathsLike(event.related).add(event.count, event.value);
      default -> {}
    }
  }

  /** The highest id let go so far. */
  long highest() {
    return highest;
  }

  /** The marks that stand for the events since the last call. */
  List<Event> drain(long time) {
    List<Event> marks = new ArrayList<>();
    if (steps > 0) {
      marks.add(mark(EventKind.TRIMMED_STEPS, time, steps));
    }
    births.forEach((type, sum) -> addMarks(marks, EventKind.TRIMMED_BIRTHS, time, type, 0, sum));
    deaths.forEach((like, sum) -> addMarks(marks, EventKind.TRIMMED_DEATHS, time, 0, like, sum));
    births.clear();
    deaths.clear();
    steps = 0;
    return marks;
  }

  private void resize(Event event) {
    Size before = sizes.get(event.lifetime);
    if (before != null) {
      sizes.put(event.lifetime, new Size(before.type, event.value));
      long growth = event.value - before.bytes;
      (growth > 0 ? birthsOf(before.type) : deathsLike(0)).add(0, Math.abs(growth));
    }
  }

  private Sum birthsOf(int type) {
    return births.computeIfAbsent(type, unused -> new Sum());
  }

  private Sum deathsLike(long leak) {
    return deaths.computeIfAbsent(leak, unused -> new Sum());
  }

  private void addMarks(
      List<Event> marks, EventKind kind, long time, int type, long like, Sum sum) {
    while (sum.count > 0 || sum.bytes > 0) {
      Event mark = mark(kind, time, Math.max(0, sum.bytes));
      mark.symbol = type;
      mark.related = like;
      mark.count = (int) Math.min(Integer.MAX_VALUE, sum.count);
      sum.add(-mark.count, -mark.value);
      marks.add(mark);
    }
  }

  private Event mark(EventKind kind, long time, long value) {
    Event mark = new Event();
    mark.reset(kind, highest, time);
    mark.value = value;
    return mark;
  }
}
