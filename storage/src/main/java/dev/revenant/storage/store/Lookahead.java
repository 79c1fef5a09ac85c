package dev.revenant.storage.store;

import dev.revenant.agent.wire.Event;
import dev.revenant.agent.wire.EventKind;
import dev.revenant.agent.wire.Frame;
import dev.revenant.agent.wire.WireException;
import dev.revenant.storage.db.StoreException;
import dev.revenant.storage.model.HitId;
import dev.revenant.storage.trace.TraceFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Reads a hit's history from the trace itself while the events before it are still loading. */
final class Lookahead {
  private static final int CACHED_POSITIONS = 1 << 18;
  private static final long CACHED_EVENTS =
      Math.min(1 << 18, Runtime.getRuntime().maxMemory() >> 12);

  private static final int NOTE_CHARS_PER_EVENT = 32;

  private record Search(HitId hit, long lifetime) {}

  private record Place(long position, long lifetime) {}

  private final TraceFile file;
  private final Cache<Search, List<Long>> found = new Cache<>(CACHED_POSITIONS);

  /** An old object may be in every frame, and its history is asked for again as the trace loads. */
  private final Cache<Place, List<Event>> mentions = new Cache<>(CACHED_EVENTS);

  Lookahead(TraceFile file) {
    this.file = file;
  }

  /** Visits the unloaded events that mention the lifetime, up to its last hit. */
  void forEach(RecordedProcess process, long lifetime, Consumer<Event> action) {
    if (process.unloaded.isEmpty()) {
      return;
    }
    TreeSet<Long> positions = new TreeSet<>();
    for (RecordedHit hit : process.hitsOn(lifetime)) {
      Search search = new Search(hit.id, lifetime);
      List<Long> frames = found.get(search);
      if (frames == null) {
        frames = searchBackwards(process, lifetime, hit);
        found.put(search, frames, frames.size() + 16);
      }
      positions.addAll(frames);
    }
    for (long position : positions.tailSet(process.unloaded.getFirst())) {
      List<Event> known = mentions.get(new Place(position, lifetime));
      (known == null ? sift(process, position, new Sieve(lifetime, Sieve.NO_HIT)) : known)
          .forEach(action);
    }
  }

  private List<Long> searchBackwards(RecordedProcess process, long lifetime, RecordedHit hit) {
    Census census = process.journal.census();
    boolean deathIsLoaded = lifetime <= census.highest() && census.get(lifetime) == null;
    long[] positions = process.unloaded.toArray();
    List<Long> frames = new ArrayList<>();
    Sieve sieve = new Sieve(lifetime, deathIsLoaded ? hit.id.number() : Sieve.NO_HIT);
    for (int i = -Arrays.binarySearch(positions, hit.position) - 2;
        i >= 0 && !sieve.sawStart;
        i--) {
      if (!sift(process, positions[i], sieve).isEmpty()) {
        frames.add(positions[i]);
      }
    }
    return frames;
  }

  private List<Event> sift(RecordedProcess process, long position, Sieve sieve) {
    List<Event> events = read(process, position, sieve);
    if (!events.isEmpty()) {
      long noteChars =
          events.stream().mapToLong(event -> event.note == null ? 0 : event.note.length()).sum();
      mentions.put(
          new Place(position, sieve.lifetime),
          events,
          1 + events.size() + noteChars / NOTE_CHARS_PER_EVENT);
    }
    return events;
  }

  private List<Event> read(RecordedProcess process, long position, Sieve sieve) {
    try {
      Frame frame = file.framesFrom(position).next(file.size());
      return frame == null ? List.of() : process.journal.select(frame, sieve);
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

    final long lifetime;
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
      return Biography.mentions(event, lifetime);
    }
  }
}
