package dev.revenant.storage.store;

import dev.revenant.agent.wire.Limits;
import dev.revenant.storage.model.recording.Bucket;
import dev.revenant.storage.model.recording.Scope;
import java.util.List;
import java.util.stream.IntStream;

/** Cuts a range into slices. A chunk inside one slice is known by its summary, and not read. */
final class Timeline {
  private static final int MOST_SLICES = 100_000;

  private final long from;
  private final long width;
  private final long until;
  private final long[] events;
  private final long[] objects;
  private final long[] bytes;
  private final long[] peakObjects;
  private final long[] peakBytes;

  private Timeline(long from, long width, long until) {
    this.from = from;
    this.width = width;
    this.until = until;
    int slices = (int) ((until - from) / width) + 1;
    events = new long[slices];
    objects = new long[slices];
    bytes = new long[slices];
    peakObjects = new long[slices];
    peakBytes = new long[slices];
  }

  static List<Bucket> of(Recording recording, Scope scope, int slices) {
    long from = Math.max(0, scope.from());
    long to = scope.to() == Scope.END ? recording.duration() : scope.to();
    to = Math.min(to, 2 * Limits.TIME_NANOS);
    long until = Math.min(to, scope.playhead());
    if (until < from || slices < 1) {
      return List.of();
    }
    Timeline timeline = new Timeline(from, (to - from) / Math.min(slices, MOST_SLICES) + 1, until);
    for (RecordedProcess process : recording.processes(scope)) {
      timeline.add(process);
    }
    return IntStream.range(0, timeline.events.length).mapToObj(timeline::bucket).toList();
  }

  private Bucket bucket(int slice) {
    long start = from + slice * width;
    return new Bucket(
        start,
        Math.min(start + width, until + 1),
        events[slice],
        objects[slice],
        bytes[slice],
        peakObjects[slice],
        peakBytes[slice]);
  }

  private void add(RecordedProcess process) {
    Journal journal = process.journal;
    int first = journal.firstChunkFrom(from);
    Walk walk =
        new Walk(
            first < journal.chunks().size()
                ? journal.chunks().get(first).before
                : journal.totals());
    for (Chunk chunk : journal.chunksBetween(from, until)) {
      if (chunk.firstTime >= from
          && chunk.lastTime <= until
          && sliceOf(chunk.firstTime) == sliceOf(chunk.lastTime)) {
        walk.at(chunk.lastTime, chunk.after.steps(), chunk.after.objects(), chunk.after.bytes());
        walk.peak(chunk.peakObjects, chunk.peakBytes);
      } else {
        walk.play(chunk, process.tables);
      }
    }
    walk.moveTo(events.length);
  }

  private int sliceOf(long time) {
    return (int) ((time - from) / width);
  }

  /** Follows one process's totals through the slices. */
  private final class Walk {
    private int slice;
    private long sliceEnd = from + width;
    private long stepsBefore;
    private long stepsNow;
    private long objectsNow;
    private long bytesNow;
    private long mostObjects;
    private long mostBytes;

    Walk(Totals start) {
      at(from - 1, start.steps(), start.objects(), start.bytes());
    }

    void play(Chunk chunk, Tables tables) {
      long time = chunk.firstTime;
      long sumOfSteps = chunk.before.steps();
      long sumOfObjects = chunk.before.objects();
      long sumOfBytes = chunk.before.bytes();
      for (Pulse.Beat beat = chunk.pulse(tables); beat.next(); time = beat.time) {
        // Only a state that lasted counts, or trimmed births would peak before their deaths.
        if (beat.time > time) {
          at(time, sumOfSteps, sumOfObjects, sumOfBytes);
        }
        sumOfSteps += beat.steps;
        sumOfObjects += beat.objects;
        sumOfBytes += beat.bytes;
      }
      at(time, sumOfSteps, sumOfObjects, sumOfBytes);
    }

    void at(long time, long newSteps, long newObjects, long newBytes) {
      if (time > until) {
        return;
      }
      if (time >= sliceEnd) {
        moveTo(sliceOf(time));
      }
      stepsNow = newSteps;
      objectsNow = newObjects;
      bytesNow = newBytes;
      if (time < from) {
        startSlice();
      } else {
        peak(newObjects, newBytes);
      }
    }

    void peak(long someObjects, long someBytes) {
      mostObjects = Math.max(mostObjects, someObjects);
      mostBytes = Math.max(mostBytes, someBytes);
    }

    void moveTo(int next) {
      for (; slice < next; slice++) {
        events[slice] += stepsNow - stepsBefore;
        objects[slice] += objectsNow;
        bytes[slice] += bytesNow;
        peakObjects[slice] += mostObjects;
        peakBytes[slice] += mostBytes;
        startSlice();
        sliceEnd += width;
      }
    }

    private void startSlice() {
      stepsBefore = stepsNow;
      mostObjects = objectsNow;
      mostBytes = bytesNow;
    }
  }
}
