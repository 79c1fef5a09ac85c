package dev.revenant.storage.store;

import com.carrotsearch.hppc.IntObjectHashMap;
import com.carrotsearch.hppc.cursors.ObjectCursor;
import dev.revenant.storage.model.recording.Scope;
import java.util.function.Consumer;
import java.util.function.IntPredicate;

/** How many lifetimes of each type were born in some period, and how many bytes were allocated. */
final class Births {
  /** The figures of one type. */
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

  /** The part of a chunk's births that is in a scope's range. */
  static Births within(Tables tables, Chunk chunk, Scope scope) {
    if (scope.covers(chunk.firstTime) && scope.covers(chunk.lastTime)) {
      return chunk.births;
    }
    Births births = new Births();
    for (Pulse.Beat beat = chunk.pulse(tables); beat.next(); ) {
      if (scope.covers(beat.time)) {
        births.add(beat.type, beat.steps, beat.objects, beat.bytes);
      }
    }
    return births;
  }

  /** Takes what an event added. Objects that come without a step are trimmed ones. */
  void add(int type, long steps, long objects, long bytes) {
    if (Pulse.allocates(objects, bytes)) {
      OfType births = of(type);
      births.recorded += steps > 0 ? objects : 0;
      births.trimmed += steps > 0 ? 0 : objects;
      births.bytes += bytes;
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
