package dev.revenant.storage.table;

import dev.revenant.agent.wire.ByteSink;
import dev.revenant.agent.wire.stream.Frame;
import dev.revenant.storage.replay.Births;
import dev.revenant.storage.replay.Deltas;
import dev.revenant.storage.replay.ReplayedLifetime;
import dev.revenant.storage.replay.Totals;
import java.io.ByteArrayOutputStream;

/** The chunk that still takes frames. */
public final class OpenChunk {
  private static final int MOST_FRAME_BYTES = 128 << 10;
  private static final int MOST_FRAMES = 512;

  final ByteArrayOutputStream frames = new ByteArrayOutputStream();
  final Deltas deltas = new Deltas();
  final ByteSink leaks = new ByteSink(0);

  private final long id;
  private final long firstTime;
  private final Totals before;
  private final long highestBefore;
  private final Births births = new Births();
  private long lastTime;
  private long steps;
  private long objects;
  private long bytes;
  private long peakObjects;
  private long peakBytes;
  private int frameCount;
  private int eventCount;

  OpenChunk(long id, long firstTime, Totals before, long highestBefore) {
    this.id = id;
    this.firstTime = firstTime;
    this.before = before;
    this.highestBefore = highestBefore;
    lastTime = firstTime;
    steps = before.steps();
    objects = before.objects();
    bytes = before.bytes();
  }

  public void add(Frame frame, int events) {
    frames.writeBytes(frame.stored());
    frameCount++;
    eventCount += events;
  }

  /** Records what an event added to the totals. */
  public void count(long time, int type, long moreSteps, long moreObjects, long moreBytes) {
    // Only a state that lasted counts, or trimmed births would peak before their deaths.
    if (time > lastTime) {
      peakObjects = Math.max(peakObjects, objects);
      peakBytes = Math.max(peakBytes, bytes);
      lastTime = time;
    }
    deltas.add(time, type, moreSteps, moreObjects, moreBytes);
    births.add(type, moreSteps, moreObjects, moreBytes);
    steps += moreSteps;
    objects += moreObjects;
    bytes += moreBytes;
  }

  public void addLeak(ReplayedLifetime collected) {
    collected.writeTo(leaks);
  }

  public boolean isFull(int eventsPerChunk) {
    return eventCount >= eventsPerChunk
        || frames.size() >= MOST_FRAME_BYTES
        || frameCount >= MOST_FRAMES;
  }

  public int eventCount() {
    return eventCount;
  }

  public long highestBefore() {
    return highestBefore;
  }

  public Totals totals() {
    return new Totals(steps, objects, bytes);
  }

  Chunk summary(long highest) {
    return new Chunk(
        id,
        firstTime,
        lastTime,
        before,
        totals(),
        peakObjects,
        peakBytes,
        highestBefore,
        highest,
        births);
  }
}
