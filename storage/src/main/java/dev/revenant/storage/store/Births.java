package dev.revenant.storage.store;

import com.carrotsearch.hppc.IntObjectHashMap;
import com.carrotsearch.hppc.cursors.ObjectCursor;
import dev.revenant.agent.wire.Event;
import dev.revenant.agent.wire.EventKind;
import dev.revenant.storage.model.Scope;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;

/** How many lifetimes of each type were born in some period. */
final class Births {
  /** The births of one type. */
  static final class OfType {
    final int type;
    long recorded;
    long trimmed;
    long bytes;

    private OfType(int type) {
      this.type = type;
    }
  }

  private final IntObjectHashMap<OfType> types = new IntObjectHashMap<>();

  /** The births of a chunk that are in a scope's range. */
  static Births within(Journal journal, Chunk chunk, Scope scope) {
    if (scope.covers(chunk.firstTime) && scope.covers(chunk.lastTime)) {
      return chunk.births;
    }
    Births births = new Births();
    eventsWithin(journal, chunk, scope).forEach(births::add);
    return births;
  }

  /** The events behind {@link #within}. */
  static List<Event> eventsWithin(Journal journal, Chunk chunk, Scope scope) {
    List<Event> births = new ArrayList<>();
    long highest = chunk.highestBefore;
    for (Event event : journal.eventsOf(chunk)) {
      boolean born = Census.isNewBirth(event, highest);
      highest = born ? event.lifetime : highest;
      if ((born || event.kind == EventKind.TRIMMED_BIRTHS) && scope.covers(event.time)) {
        births.add(event);
      }
    }
    return births;
  }

  /** Takes a new birth, or a mark that stands for trimmed ones. */
  void add(Event event) {
    if (event.kind.isBirth()) {
      OfType births = of(event.symbol);
      births.recorded++;
      births.bytes += Life.bytesOf(event);
    } else if (event.count > 0) {
      OfType births = of(event.symbol);
      births.trimmed += event.count;
      births.bytes += event.value;
    }
  }

  void forEach(Consumer<OfType> action) {
    for (ObjectCursor<OfType> each : types.values()) {
      action.accept(each.value);
    }
  }

  long recorded(IntPredicate typeIsWanted) {
    long count = 0;
    for (ObjectCursor<OfType> each : types.values()) {
      count += typeIsWanted.test(each.value.type) ? each.value.recorded : 0;
    }
    return count;
  }

  int typeCount() {
    return types.size();
  }

  private OfType of(int type) {
    OfType births = types.get(type);
    if (births == null) {
      births = new OfType(type);
      types.put(type, births);
    }
    return births;
  }
}
