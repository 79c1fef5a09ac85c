package dev.revenant.storage.store;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Keeps the most recently used values, up to a total weight. */
final class Cache<K, V> {
  private record Weighed<V>(V value, long weight) {}

  private final Map<K, Weighed<V>> entries = new LinkedHashMap<>(16, 0.75f, true);
  private final long capacity;
  private long weight;

  Cache(long capacity) {
    this.capacity = capacity;
  }

  @Nullable V get(K key) {
    Weighed<V> entry = entries.get(key);
    return entry == null ? null : entry.value();
  }

  void put(K key, V value, long valueWeight) {
    remove(key);
    entries.put(key, new Weighed<>(value, valueWeight));
    weight += valueWeight;
    while (weight > capacity) {
      remove(entries.keySet().iterator().next());
    }
  }

  private void remove(K key) {
    Weighed<V> entry = entries.remove(key);
    weight -= entry == null ? 0 : entry.weight();
  }
}
