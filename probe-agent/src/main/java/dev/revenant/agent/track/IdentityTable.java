package dev.revenant.agent.track;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * Maps objects, weakly and by identity, to lifetimes. Readers take no lock: an entry never moves
 * within an array, and a rebuilt array is published whole.
 */
final class IdentityTable {
  private static final int FEWEST_SLOTS = 1 << 8;

  private static final class Entry extends WeakReference<Object> {
    final int hash;
    volatile LifetimeState lifetime;

    Entry(Object key, int hash, LifetimeState lifetime) {
      super(key);
      this.hash = hash;
      this.lifetime = lifetime;
    }
  }

  private volatile @Nullable Entry[] slots = new Entry[FEWEST_SLOTS];
  private int used;

  @Nullable LifetimeState get(Object key) {
    Entry entry = find(key, System.identityHashCode(key));
    return entry == null ? null : entry.lifetime;
  }

  synchronized void put(Object key, LifetimeState lifetime) {
    int hash = System.identityHashCode(key);
    Entry known = find(key, hash);
    if (known != null) {
      known.lifetime = lifetime;
      return;
    }
    if (used * 2 >= slots.length) {
      dropCollected();
    }
    insert(slots, new Entry(key, hash, lifetime));
    used++;
  }

  /** Rebuilds the table at a size that fits the objects that still exist. */
  synchronized void dropCollected() {
    int remaining = 0;
    for (Entry entry : slots) {
      remaining += entry == null || entry.get() == null ? 0 : 1;
    }
    @Nullable Entry[] rebuilt =
        new Entry[Math.max(FEWEST_SLOTS, Integer.highestOneBit(remaining * 6))];
    for (Entry entry : slots) {
      if (entry != null && entry.get() != null) {
        insert(rebuilt, entry);
      }
    }
    slots = rebuilt;
    used = remaining;
  }

  private @Nullable Entry find(Object key, int hash) {
    @Nullable Entry[] table = slots;
    for (int i = hash; ; i++) {
      Entry entry = table[i & (table.length - 1)];
      if (entry == null || (entry.hash == hash && entry.get() == key)) {
        return entry;
      }
    }
  }

  private static void insert(@Nullable Entry[] table, Entry entry) {
    int i = entry.hash;
    while (table[i & (table.length - 1)] != null) {
      i++;
    }
    table[i & (table.length - 1)] = entry;
  }
}
