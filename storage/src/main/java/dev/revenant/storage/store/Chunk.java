package dev.revenant.storage.store;

import dev.revenant.agent.wire.ByteSink;
import dev.revenant.agent.wire.Event;
import dev.revenant.agent.wire.Frame;
import dev.revenant.storage.db.StoreException;
import dev.revenant.storage.trace.EventFrames;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Some thousand consecutive events of one process. They are one row in H2, in the frames that they
 * came in; this is the summary that stays in memory. Most lifetimes begin and end within one chunk,
 * and need no index but the range of ids born in it.
 */
final class Chunk {
  private static final long NO_ROW = -1;
  private static final int MOST_FRAME_BYTES = 128 << 10;
  private static final int MOST_FRAMES = 512;

  /** The parts of a chunk that still takes frames. */
  private static final class Open {
    final ByteArrayOutputStream frames = new ByteArrayOutputStream();
    final Pulse pulse = new Pulse();
    final ByteSink collected = new ByteSink(0);
    int frameCount;
  }

  final long firstTime;
  final Totals before;

  /** Ids above this one, up to {@link #highest}, were born in the chunk. */
  final long highestBefore;

  /** The first row of carried events that can hold events of those lifetimes. */
  final long firstRow;

  final Births births = new Births();
  long lastTime;
  Totals after;
  long highest;
  long peakObjects;
  long peakBytes;
  int eventCount;

  private @Nullable Open open = new Open();
  private long row = NO_ROW;
  private boolean hasCollected;

  Chunk(long firstTime, Totals before, long highestBefore, long firstRow) {
    this.firstTime = firstTime;
    this.lastTime = firstTime;
    this.before = before;
    this.after = before;
    this.highestBefore = highestBefore;
    this.highest = highestBefore;
    this.firstRow = firstRow;
  }

  boolean isOpen() {
    return open != null;
  }

  boolean isFull(int eventsPerChunk) {
    return eventCount >= eventsPerChunk
        || open().frames.size() >= MOST_FRAME_BYTES
        || open().frameCount >= MOST_FRAMES;
  }

  void add(Frame frame, int events) {
    open().frames.writeBytes(frame.stored());
    open().frameCount++;
    eventCount += events;
  }

  void addCollected(Life life) {
    life.writeTo(open().collected);
    hasCollected = true;
  }

  /** Moves the events from memory into H2. */
  void seal(Tables tables) {
    row = tables.chunks.append(open().frames.toByteArray());
    tables.pulses.put(row, open().pulse.toArray());
    if (hasCollected) {
      tables.collected.put(row, open().collected.toArray());
    }
    open = null;
  }

  /**
   * The events, with {@code start} added to their times. They are shared, and not to be changed.
   */
  List<Event> events(Tables tables, long start) {
    List<Event> events = tables.decodedChunks.get(this);
    if (events == null || events.size() != eventCount) {
      events = decode(open == null ? tables.chunks.get(row) : open.frames.toByteArray(), start);
      tables.decodedChunks.put(this, events, 1);
    }
    return events;
  }

  Pulse.Beat pulse(Tables tables) {
    return new Pulse.Beat(open == null ? tables.pulses.get(row) : open.pulse.toArray());
  }

  /** Records what an event added to the totals. */
  void count(long time, int type, long steps, long objects, long bytes) {
    open().pulse.add(time, type, steps, objects, bytes);
    births.add(type, steps, objects, bytes);
  }

  void forEachCollected(Tables tables, Consumer<Life> action) {
    if (hasCollected) {
      Life.readAll(open == null ? tables.collected.get(row) : open.collected.toArray(), action);
    }
  }

  private Open open() {
    return Objects.requireNonNull(open);
  }

  private List<Event> decode(byte[] frames, long start) {
    List<Event> events = new ArrayList<>(eventCount);
    try {
      InputStream in = new ByteArrayInputStream(frames);
      for (Frame frame = Frame.read(in); frame != null; frame = Frame.read(in)) {
        long latest = events.isEmpty() ? firstTime : events.get(events.size() - 1).time;
        events.addAll(EventFrames.decode(frame, start, latest));
      }
    } catch (IOException e) {
      throw StoreException.unreadable(e);
    }
    return events;
  }
}
