package dev.revenant.storage.store;

import com.carrotsearch.hppc.IntHashSet;
import dev.revenant.agent.wire.Event;
import dev.revenant.agent.wire.EventKind;
import dev.revenant.agent.wire.Frame;
import dev.revenant.agent.wire.WireException;
import dev.revenant.storage.trace.EventFrames;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One process's events: it files them into chunks and indexes as they come. */
final class Journal {
  private static final int BYTES_PER_LIFE = 184;

  private static final int BYTES_PER_CHUNK = 400;
  private static final int BYTES_PER_CHUNK_TYPE = 64;
  private static final int BYTES_PER_OPEN_EVENT = 48;

  final IntHashSet nativeTypes = new IntHashSet();
  final Deque<Long> nativeDeaths = new ArrayDeque<>();

  private final int process;
  private final long start;
  private final Tables tables;
  private final int eventsPerChunk;
  private final List<Chunk> chunks = new ArrayList<>();
  private final Census census = new Census(0);
  private final Checkpoints checkpoints;
  private long steps;
  private long objects;
  private long bytes;
  private long trimmedLifetimes;
  private long highestTrimmed;

  Journal(int process, long start, Tables tables, Tuning tuning) {
    this.process = process;
    this.start = start;
    this.tables = tables;
    this.eventsPerChunk = tuning.eventsPerChunk();
    this.checkpoints = new Checkpoints(tables.checkpoints, tuning.eventsPerCheckpoint());
  }

  /** A frame's wanted events, on the recording's time axis. */
  List<Event> select(Frame frame, Predicate<Event> wanted) throws WireException {
    return EventFrames.select(frame, start, latest(), wanted);
  }

  void add(Frame frame) throws WireException {
    List<Event> events = EventFrames.decode(frame, start, latest());
    if (events.isEmpty()) {
      return;
    }
    Chunk chunk = chunkFor(events.get(0).time);
    chunk.add(frame, events.size());
    int livingBefore = census.size();
    for (Event event : events) {
      add(event, chunk);
    }
    chunk.after = new Totals(steps, objects, bytes);
    chunk.highest = census.highest();
    tables.budget.charge((long) BYTES_PER_LIFE * (census.size() - livingBefore));
    tables.budget.charge((long) BYTES_PER_OPEN_EVENT * events.size());
    if (chunk.isFull(eventsPerChunk)) {
      seal();
    }
  }

  /** Moves the last chunk out of memory. */
  void seal() {
    if (chunks.isEmpty() || !last().isOpen()) {
      return;
    }
    Chunk chunk = last();
    chunk.seal(tables);
    tables.budget.charge(BYTES_PER_CHUNK + (long) BYTES_PER_CHUNK_TYPE * chunk.births.typeCount());
    tables.budget.charge((long) -BYTES_PER_OPEN_EVENT * chunk.eventCount);
    checkpoints.offer(chunks.size(), chunk, census);
  }

  List<Chunk> chunks() {
    return chunks;
  }

  List<Event> eventsOf(Chunk chunk) {
    return chunk.events(tables, start);
  }

  /** The index of the first chunk with events at or after that time, or the number of chunks. */
  int firstChunkFrom(long time) {
    return firstChunk(chunk -> chunk.lastTime >= time);
  }

  /** The chunks with events from one time to another, both inclusive. */
  List<Chunk> chunksBetween(long from, long to) {
    int first = firstChunkFrom(from);
    return chunks.subList(first, Math.max(first, firstChunk(chunk -> chunk.firstTime > to)));
  }

  /** The chunk in which that id was born, or was passed over. */
  @Nullable Chunk birthChunk(long id) {
    int index = firstChunk(chunk -> chunk.highest >= id);
    return index < chunks.size() ? chunks.get(index) : null;
  }

  /** The living after the latest event. */
  Census census() {
    return census;
  }

  Checkpoints checkpoints() {
    return checkpoints;
  }

  long latest() {
    return chunks.isEmpty() ? start : last().lastTime;
  }

  Totals totals() {
    return chunks.isEmpty() ? Totals.NONE : last().after;
  }

  long trimmedLifetimes() {
    return trimmedLifetimes;
  }

  long highestTrimmed() {
    return highestTrimmed;
  }

  private Chunk last() {
    return chunks.get(chunks.size() - 1);
  }

  private Chunk chunkFor(long time) {
    if (chunks.isEmpty() || !last().isOpen()) {
      chunks.add(new Chunk(time, totals(), census.highest(), tables.carried.nextRow()));
    }
    return last();
  }

  private void add(Event event, Chunk chunk) {
    if (event.time > chunk.lastTime) {
      chunk.peakObjects = Math.max(chunk.peakObjects, objects);
      chunk.peakBytes = Math.max(chunk.peakBytes, bytes);
      chunk.lastTime = event.time;
    }
    if (event.kind.isTrimmed()) {
      addTrimmed(event, chunk);
      return;
    }
    int objectsBefore = census.size();
    long bytesBefore = census.bytes();
    Life life = census.apply(event);
    count(
        chunk,
        event.time,
        life == null ? 0 : life.type,
        event.kind.isStep() ? 1 : 0,
        census.size() - objectsBefore,
        census.bytes() - bytesBefore);
    if (life != null && life.collected && life.canLeak()) {
      chunk.addCollected(life);
    }
    if (life != null && event.isDeath() && nativeTypes.contains(life.type)) {
      nativeDeaths.addFirst(life.id);
      if (nativeDeaths.size() > 100) {
        nativeDeaths.removeLast();
      }
    }
    index(event, event.lifetime, life != null, chunk);
    if (event.kind == EventKind.CHILD_OF && event.related != event.lifetime) {
      index(event, event.related, census.get(event.related) != null, chunk);
    }
  }

  private void addTrimmed(Event mark, Chunk chunk) {
    highestTrimmed = Math.max(highestTrimmed, mark.lifetime);
    if (mark.kind == EventKind.TRIMMED_BIRTHS) {
      trimmedLifetimes += mark.count;

      count(chunk, mark.time, mark.symbol, 0, mark.count, mark.value);
    } else if (mark.kind == EventKind.TRIMMED_DEATHS) {
      count(chunk, mark.time, mark.symbol, 0, -mark.count, -mark.value);
    } else {
      count(chunk, mark.time, mark.symbol, mark.value, 0, 0);
    }
  }

  private void count(
      Chunk chunk, long time, int type, long moreSteps, long moreObjects, long moreBytes) {
    chunk.count(time, type, moreSteps, moreObjects, moreBytes);
    steps += moreSteps;
    objects += moreObjects;
    bytes += moreBytes;
  }

  private void index(Event event, long id, boolean living, Chunk chunk) {
    if (id <= chunk.highestBefore || id > census.highest()) {
      (living ? tables.carried : tables.late).add(EventIndex.key(process, id), event);
    }
  }

  private int firstChunk(Predicate<Chunk> fromHereOn) {
    int low = 0;
    int high = chunks.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (fromHereOn.test(chunks.get(middle))) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
