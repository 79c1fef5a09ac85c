package dev.revenant.storage.query;

import dev.revenant.agent.wire.Limits;
import dev.revenant.storage.ingest.LoadedTrace;
import dev.revenant.storage.ingest.RecordedProcess;
import dev.revenant.storage.model.recording.Bucket;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.replay.Deltas;
import dev.revenant.storage.replay.Totals;
import dev.revenant.storage.table.Chunk;
import dev.revenant.storage.table.ChunkTable;
import java.util.List;
import java.util.stream.IntStream;

/** Cuts a range into slices. A chunk inside one slice is known by its summary, and not read. */
public final class Timeline {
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

  public static List<Bucket> of(LoadedTrace trace, Scope scope, int slices) {
    long from = Math.max(0, scope.from());
    long to = scope.to() == Scope.END ? trace.duration() : scope.to();
    to = Math.min(to, 2 * Limits.TIME_NANOS);
    long until = Math.min(to, scope.playhead());
    if (until < from || slices < 1) {
      return List.of();
    }
    Timeline timeline = new Timeline(from, (to - from) / Math.min(slices, MOST_SLICES) + 1, until);
    for (RecordedProcess process : trace.processes(scope)) {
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
    ChunkTable chunks = process.events.chunks;
    long first = chunks.idFrom(from);
    Walk walk =
        new Walk(first < chunks.endId() ? chunks.get(first).before() : process.events.totals());
    for (Chunk chunk : chunks.between(from, until)) {
      if (chunk.firstTime() >= from
          && chunk.lastTime() <= until
          && sliceOf(chunk.firstTime()) == sliceOf(chunk.lastTime())) {
        walk.at(
            chunk.lastTime(),
            chunk.after().steps(),
            chunk.after().objects(),
            chunk.after().bytes());
        walk.peak(chunk.peakObjects(), chunk.peakBytes());
      } else {
        walk.play(chunk, chunks.deltas(chunk));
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

    void play(Chunk chunk, Deltas.Reader delta) {
      long time = chunk.firstTime();
      long sumOfSteps = chunk.before().steps();
      long sumOfObjects = chunk.before().objects();
      long sumOfBytes = chunk.before().bytes();
      for (; delta.next(); time = delta.time) {
        // Only a state that lasted counts, or trimmed births would peak before their deaths.
        if (delta.time > time) {
          at(time, sumOfSteps, sumOfObjects, sumOfBytes);
        }
        sumOfSteps += delta.steps;
        sumOfObjects += delta.objects;
        sumOfBytes += delta.bytes;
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
