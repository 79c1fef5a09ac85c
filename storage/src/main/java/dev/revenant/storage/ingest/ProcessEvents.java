package dev.revenant.storage.ingest;

import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.LongArrayDeque;
import dev.revenant.agent.wire.Event;
import dev.revenant.agent.wire.EventKind;
import dev.revenant.agent.wire.WireException;
import dev.revenant.agent.wire.stream.EventFrames;
import dev.revenant.agent.wire.stream.Frame;
import dev.revenant.storage.db.Database;
import dev.revenant.storage.replay.LiveSet;
import dev.revenant.storage.replay.ReplayedLifetime;
import dev.revenant.storage.replay.Totals;
import dev.revenant.storage.table.Checkpoints;
import dev.revenant.storage.table.ChunkTable;
import dev.revenant.storage.table.EventIndex;
import dev.revenant.storage.table.OpenChunk;
import dev.revenant.storage.table.Tuning;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** One process's events: it files them into chunks and the index as they come. */
public final class ProcessEvents {
  private static final int MOST_NATIVE_DEATHS = 100;

  public final ChunkTable chunks;
  public final Checkpoints checkpoints;

  final EventIndex index;

  /** The types whose deaths free native memory. */
  final IntHashSet nativeTypes = new IntHashSet();

  private final long start;
  private final int eventsPerChunk;
  private final LiveSet living = new LiveSet(0);
  private final LongArrayDeque nativeDeaths = new LongArrayDeque();
  private @Nullable OpenChunk open;
  private @Nullable Playback playback;
  private Totals totals = Totals.NONE;
  private long latest;
  private long trimmedLifetimes;
  private long highestTrimmed;

  ProcessEvents(Database database, int process, long start, Tuning tuning) {
    this.start = start;
    latest = start;
    eventsPerChunk = tuning.eventsPerChunk();
    chunks = new ChunkTable(database, process, start);
    checkpoints = new Checkpoints(database, chunks, tuning.eventsPerCheckpoint());
    index = new EventIndex(database, process, tuning);
  }

  /** The living at a playhead. It is valid until the next query or load. */
  public LiveSet livingAt(long playhead) {
    if (playhead >= latest) {
      playback = null;
      return living;
    }
    if (playback == null || !playback.leadsTo(playhead)) {
      playback = new Playback(chunks, checkpoints, playhead);
    }
    return playback.playTo(playhead);
  }

  /** The living after the latest event. */
  public LiveSet living() {
    return living;
  }

  public long latest() {
    return latest;
  }

  public Totals totals() {
    return totals;
  }

  public long highestTrimmed() {
    return highestTrimmed;
  }

  /** The last lifetimes whose death freed native memory, the latest first. */
  public LongStream nativeDeaths() {
    return LongStream.of(nativeDeaths.toArray());
  }

  long trimmedLifetimes() {
    return trimmedLifetimes;
  }

  /** A frame's wanted events, on the recording's time axis. */
  List<Event> select(Frame frame, Predicate<Event> wanted) throws WireException {
    return EventFrames.select(frame, start, latest, wanted);
  }

  void add(Frame frame) throws WireException {
    List<Event> events = EventFrames.decode(frame, start, latest);
    if (events.isEmpty()) {
      return;
    }
    OpenChunk chunk =
        open == null ? chunks.open(events.get(0).time, totals, living.highest()) : open;
    open = chunk;
    chunk.add(frame, events.size());
    for (Event event : events) {
      if (event.kind.isTrimmed()) {
        addTrimmed(event, chunk);
      } else {
        add(event, chunk);
      }
    }
    totals = chunk.totals();
    latest = events.get(events.size() - 1).time;
    if (chunk.isFull(eventsPerChunk)) {
      seal();
    }
  }

  /** Lets queries see the chunk that is still open. */
  void save() {
    if (open != null) {
      chunks.save(open, living.highest());
    }
  }

  /** Ends the open chunk. */
  void seal() {
    if (open != null) {
      chunks.save(open, living.highest());
      checkpoints.offer(open.eventCount(), living);
      open = null;
    }
  }

  private void add(Event event, OpenChunk chunk) {
    int objectsBefore = living.size();
    long bytesBefore = living.bytes();
    ReplayedLifetime state = living.apply(event);
    chunk.count(
        event.time,
        state == null ? 0 : state.type,
        event.kind.isStep() ? 1 : 0,
        living.size() - objectsBefore,
        living.bytes() - bytesBefore);
    if (state != null && !state.isLiving()) {
      noteEnd(state, chunk);
    }
    index(event, event.lifetime, state != null, chunk);
    if (event.kind == EventKind.CHILD_OF && event.related != event.lifetime) {
      index(event, event.related, living.get(event.related) != null, chunk);
    }
  }

  private void noteEnd(ReplayedLifetime state, OpenChunk chunk) {
    if (state.collected && state.canLeak()) {
      chunk.addLeak(state);
    } else if (!state.collected && nativeTypes.contains(state.type)) {
      nativeDeaths.addFirst(state.id);
      if (nativeDeaths.size() > MOST_NATIVE_DEATHS) {
        nativeDeaths.removeLast();
      }
    }
  }

  private void addTrimmed(Event mark, OpenChunk chunk) {
    highestTrimmed = Math.max(highestTrimmed, mark.lifetime);
    if (mark.kind == EventKind.TRIMMED_BIRTHS) {
      trimmedLifetimes += mark.count;
      chunk.count(mark.time, mark.symbol, 0, mark.count, mark.value);
    } else if (mark.kind == EventKind.TRIMMED_DEATHS) {
      chunk.count(mark.time, mark.symbol, 0, -mark.count, -mark.value);
      if (mark.related != 0) {
        chunks.addTrimmedLeaks(
            mark.time, new ChunkTable.TrimmedLeaks(mark.related, mark.count, mark.value));
      }
    } else {
      chunk.count(mark.time, mark.symbol, mark.value, 0, 0);
    }
  }

  private void index(Event event, long id, boolean isLiving, OpenChunk chunk) {
    if (id <= chunk.highestBefore() || id > living.highest()) {
      index.add(id, isLiving, event);
    }
  }
}
