package dev.revenant.storage.replay;

import com.carrotsearch.hppc.LongObjectHashMap;
import com.carrotsearch.hppc.cursors.ObjectCursor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Lifetimes by id. Ids rise and most objects die young, so a ring indexed by id finds nearly all of
 * them with one read. Those that outlast a turn of the ring move to a hash map.
 */
final class LifetimeMap {

  private final LongObjectHashMap<LifetimeState> elders = new LongObjectHashMap<>();
  private @Nullable LifetimeState[] ring = new LifetimeState[16];
  private int size;

  @Nullable LifetimeState get(long id) {
    LifetimeState state = ring[placeOf(id)];
    return state != null && state.id == id ? state : elders.get(id);
  }

  /** Takes a lifetime whose id is not yet among them. */
  void add(LifetimeState state) {
    if (++size * 4L > ring.length) {
      @Nullable LifetimeState[] smaller = ring;
      ring = new LifetimeState[smaller.length * 2];
      for (LifetimeState each : smaller) {
        if (each != null) {
          ring[placeOf(each.id)] = each;
        }
      }
    }
    LifetimeState earlier = ring[placeOf(state.id)];
    if (earlier != null) {
      elders.put(earlier.id, earlier);
    }
    ring[placeOf(state.id)] = state;
  }

  /** Takes out a lifetime that is among them. */
  void remove(LifetimeState state) {
    size--;
    if (ring[placeOf(state.id)] == state) {
      ring[placeOf(state.id)] = null;
    } else {
      elders.remove(state.id);
    }
  }

  /** Visits them in no particular order. */
  void forEach(Consumer<LifetimeState> action) {
    for (LifetimeState state : ring) {
      if (state != null) {
        action.accept(state);
      }
    }
    for (ObjectCursor<LifetimeState> elder : elders.values()) {
      action.accept(elder.value);
    }
  }

  int size() {
    return size;
  }

  private int placeOf(long id) {
    return (int) id & (ring.length - 1);
  }
}
