package dev.revenant.storage.store;

import dev.revenant.agent.wire.Event;
import dev.revenant.agent.wire.EventKind;
import dev.revenant.agent.wire.Frame;
import dev.revenant.agent.wire.WireException;
import dev.revenant.storage.model.HitId;
import dev.revenant.storage.trace.TraceFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Consumer;

/** Reads a hit's history from the trace itself while the events before it are still loading. */
final class Lookahead {
  private static final int CACHED_POSITIONS = 1 << 18;

  private record Search(HitId hit, long lifetime) {}

  private final TraceFile file;
  private final Cache<Search, List<Long>> found = new Cache<>(CACHED_POSITIONS);

  Lookahead(TraceFile file) {
    this.file = file;
  }

  /** Visits the events of the unloaded frames that mention the lifetime, up to its last hit. */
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
      read(process, position).forEach(action);
    }
  }

  private List<Long> searchBackwards(RecordedProcess process, long lifetime, RecordedHit hit) {
    Census census = process.journal.census();
    boolean deathIsLoaded = lifetime <= census.highest() && census.get(lifetime) == null;
    long[] positions = process.unloaded.toArray();
    List<Long> frames = new ArrayList<>();
    boolean done = false;
    for (int i = -Arrays.binarySearch(positions, hit.position) - 2; i >= 0 && !done; i--) {
      boolean mentioned = false;
      for (Event event : read(process, positions[i])) {
        mentioned |= Biography.mentions(event, lifetime);
        done |= event.kind.isBirth() && event.lifetime <= lifetime;
        done |= deathIsLoaded && event.kind == EventKind.ZOMBIE && event.value == hit.id.number();
      }
      if (mentioned) {
        frames.add(positions[i]);
      }
    }
    return frames;
  }

  private List<Event> read(RecordedProcess process, long position) {
    try {
      Frame frame = file.framesFrom(position).next(file.size());
      return frame == null ? List.of() : process.journal.decode(frame);
    } catch (WireException e) {
      // The ingest will come to this frame, and report it.
      return List.of();
    } catch (IOException e) {
      throw StoreException.unreadable(e);
    }
  }
}
