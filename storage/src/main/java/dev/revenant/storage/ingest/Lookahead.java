package dev.revenant.storage.ingest;

import dev.revenant.agent.wire.Event;
import dev.revenant.agent.wire.EventKind;
import dev.revenant.agent.wire.WireException;
import dev.revenant.agent.wire.stream.Frame;
import dev.revenant.storage.db.StoreException;
import dev.revenant.storage.replay.LiveSet;
import dev.revenant.storage.table.HitTable;
import dev.revenant.storage.trace.TraceFile;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.h2.util.SoftValuesHashMap;

/** Reads a hit's history from the trace itself while the events before it are still loading. */
final class Lookahead {
  /** A search keeps no more; the other frames that it finds are read again each time. */
  private static final long MOST_KEPT_EVENTS = Runtime.getRuntime().maxMemory() >> 12;

  private record Search(long lifetime, int hit) {}

  private final TraceFile file;
  private final RecordedProcess process;

  /**
   * What each search found, by the positions of the frames. An old object may be in every frame,
   * and its history is asked for again as the trace loads.
   */
  private final Map<Search, SortedMap<Long, List<Event>>> found = new SoftValuesHashMap<>();

  Lookahead(TraceFile file, RecordedProcess process) {
    this.file = file;
    this.process = process;
  }

  /** Visits the unloaded events that mention the lifetime, up to its last hit. */
  void forEach(long lifetime, Consumer<Event> action) {
    if (process.unloaded.isEmpty()) {
      found.clear();
      return;
    }
    SortedMap<Long, List<Event>> frames = new TreeMap<>();
    for (HitTable.NotePosition note : process.hits.positionsOn(lifetime)) {
      frames.putAll(
          found.computeIfAbsent(
              new Search(lifetime, note.hit()), search -> searchBackwards(lifetime, note)));
    }
    frames
        .tailMap(process.unloaded.getFirst())
        .forEach(
            (position, kept) ->
                (kept.isEmpty() ? read(position, new Sieve(lifetime, Sieve.NO_HIT)) : kept)
                    .forEach(action));
  }

  private SortedMap<Long, List<Event>> searchBackwards(long lifetime, HitTable.NotePosition note) {
    LiveSet living = process.events.living();
    boolean deathIsLoaded = lifetime <= living.highest() && living.get(lifetime) == null;
    long[] positions = process.unloaded.toArray();
    SortedMap<Long, List<Event>> frames = new TreeMap<>();
    Sieve sieve = new Sieve(lifetime, deathIsLoaded ? note.hit() : Sieve.NO_HIT);
    long count = 0;
    for (int i = -Arrays.binarySearch(positions, note.position()) - 2;
        i >= 0 && !sieve.sawStart;
        i--) {
      List<Event> events = read(positions[i], sieve);
      if (!events.isEmpty()) {
        count += events.size();
        frames.put(positions[i], count <= MOST_KEPT_EVENTS ? events : List.of());
      }
    }
    return frames;
  }

  private List<Event> read(long position, Sieve sieve) {
    try {
      Frame frame = file.framesFrom(position).next(file.size());
      return frame == null ? List.of() : process.events.select(frame, sieve);
    } catch (WireException e) {
      // The ingest will come to this frame, and report it.
      return List.of();
    } catch (IOException e) {
      throw StoreException.unreadable(e);
    }
  }

  /**
   * Passes the events that mention a lifetime, and notices where no earlier one can be unloaded.
   */
  private static final class Sieve implements Predicate<Event> {
    static final long NO_HIT = -1;

    private final long lifetime;
    private final long hitAfterLoadedDeath;
    boolean sawStart;

    Sieve(long lifetime, long hitAfterLoadedDeath) {
      this.lifetime = lifetime;
      this.hitAfterLoadedDeath = hitAfterLoadedDeath;
    }

    @Override
    public boolean test(Event event) {
      sawStart |= event.lifetime <= lifetime && event.kind.isBirth();
      sawStart |= event.kind == EventKind.ZOMBIE && event.value == hitAfterLoadedDeath;
      return LifetimeEvents.mentions(event, lifetime);
    }
  }
}
