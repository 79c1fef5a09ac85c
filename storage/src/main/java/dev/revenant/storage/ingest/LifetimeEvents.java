package dev.revenant.storage.ingest;

import dev.revenant.agent.wire.Event;
import dev.revenant.agent.wire.EventKind;
import dev.revenant.storage.replay.LiveSet;
import dev.revenant.storage.table.Chunk;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads the loaded events that mention one lifetime, a few at a time: those in the chunk of its
 * birth, then those in the index while it lived, then those after its end.
 */
public final class LifetimeEvents {
  private final ProcessEvents events;
  private final long id;
  private final long until;
  private @Nullable Iterator<Long> whileLiving;
  private @Nullable Iterator<Long> afterwards;
  private boolean living;

  /** Events after that time may be left out. */
  public LifetimeEvents(ProcessEvents events, long id, long until) {
    this.events = events;
    this.id = id;
    this.until = until;
  }

  /** Whether it is the lifetime's own event, or the mark of one of its children. */
  static boolean mentions(Event event, long lifetime) {
    return event.lifetime == lifetime
        ? !event.kind.isTrimmed()
        : event.kind == EventKind.CHILD_OF && event.related == lifetime;
  }

  /** Some more events, perhaps none, or null at the end. */
  public @Nullable List<Event> next() {
    if (whileLiving == null) {
      Optional<Chunk> birth = events.chunks.ofBirth(id);
      List<Event> first = birth.map(this::fromBirthOn).orElse(List.of());
      whileLiving =
          living
              ? events.index.blocksOf(id, true, birth.orElseThrow().lastTime()).iterator()
              : Collections.emptyIterator();
      return first;
    }
    if (living && whileLiving.hasNext()) {
      return follow(events.index.read(whileLiving.next(), id));
    }
    if (afterwards == null) {
      afterwards = events.index.blocksOf(id, false, 0).iterator();
    }
    return afterwards.hasNext() ? events.index.read(afterwards.next(), id) : null;
  }

  private List<Event> fromBirthOn(Chunk chunk) {
    List<Event> found = new ArrayList<>();
    long highest = chunk.highestBefore();
    for (Event event : events.chunks.events(chunk)) {
      if (LiveSet.isNewBirth(event, highest)) {
        highest = event.lifetime;
        living |= highest == id;
      }
      if (highest >= id && mentions(event, id)) {
        found.add(event);
      }
    }
    return follow(found);
  }

  private List<Event> follow(List<Event> found) {
    for (Event event : found) {
      living &= event.time <= until && !event.isDeath() && event.kind != EventKind.COLLECTED;
    }
    return found;
  }
}
