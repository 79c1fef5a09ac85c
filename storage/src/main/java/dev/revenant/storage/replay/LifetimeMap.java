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

  private final LongObjectHashMap<ReplayedLifetime> elders = new LongObjectHashMap<>();
  private @Nullable ReplayedLifetime[] ring = new ReplayedLifetime[16];
  private int size;

  @Nullable ReplayedLifetime get(long id) {
    ReplayedLifetime state = ring[placeOf(id)];
    return state != null && state.id == id ? state : elders.get(id);
  }

  /** Takes a lifetime whose id is not yet among them. */
  void add(ReplayedLifetime state) {
    if (++size * 4L > ring.length) {
      @Nullable ReplayedLifetime[] smaller = ring;
      ring = new ReplayedLifetime[smaller.length * 2];
      for (ReplayedLifetime each : smaller) {
        if (each != null) {
          ring[placeOf(each.id)] = each;
        }
      }
    }
    ReplayedLifetime earlier = ring[placeOf(state.id)];
    if (earlier != null) {
      elders.put(earlier.id, earlier);
    }
    ring[placeOf(state.id)] = state;
  }

  /** Takes out a lifetime that is among them. */
  void remove(ReplayedLifetime state) {
    size--;
    if (ring[placeOf(state.id)] == state) {
      ring[placeOf(state.id)] = null;
    } else {
      elders.remove(state.id);
    }
  }

  /** Visits them in no particular order. */
  void forEach(Consumer<ReplayedLifetime> action) {
    for (ReplayedLifetime state : ring) {
      if (state != null) {
        action.accept(state);
      }
    }
    for (ObjectCursor<ReplayedLifetime> elder : elders.values()) {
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
