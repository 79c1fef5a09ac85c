package dev.revenant.storage.store;

import com.carrotsearch.hppc.LongObjectHashMap;
import com.carrotsearch.hppc.cursors.ObjectCursor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Lives by id. Ids rise and most objects die young, so a ring indexed by id finds nearly all of
 * them with one read. Those that outlast a turn of the ring move to a hash map.
 */
final class Living {

  private final LongObjectHashMap<Life> elders = new LongObjectHashMap<>();
  private @Nullable Life[] ring = new Life[16];
  private int size;

  @Nullable Life get(long id) {
    Life life = ring[placeOf(id)];
    return life != null && life.id == id ? life : elders.get(id);
  }

  /** Takes a life whose id is not yet among them. */
  void add(Life life) {
    if (++size * 4L > ring.length) {
      @Nullable Life[] smaller = ring;
      ring = new Life[smaller.length * 2];
      for (Life each : smaller) {
        if (each != null) {
          ring[placeOf(each.id)] = each;
        }
      }
    }
    Life earlier = ring[placeOf(life.id)];
    if (earlier != null) {
      elders.put(earlier.id, earlier);
    }
    ring[placeOf(life.id)] = life;
  }

  /** Takes out a life that is among them. */
  void remove(Life life) {
    size--;
    if (ring[placeOf(life.id)] == life) {
      ring[placeOf(life.id)] = null;
    } else {
      elders.remove(life.id);
    }
  }

  /** Visits them in no particular order. */
  void forEach(Consumer<Life> action) {
    for (Life life : ring) {
      if (life != null) {
        action.accept(life);
      }
    }
    for (ObjectCursor<Life> elder : elders.values()) {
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
