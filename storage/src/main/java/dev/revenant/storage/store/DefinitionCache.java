package dev.revenant.storage.store;

import com.carrotsearch.hppc.LongObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Definitions in the form that queries answer with. Each step looks up several, so it keeps no
 * order of use, and starts afresh when it is full.
 */
final class DefinitionCache {
  private static final long MOST_BYTES = Math.min(64 << 20, Runtime.getRuntime().maxMemory() / 16);
  private static final int BYTES_PER_ENTRY = 200;

  private final LongObjectHashMap<Object> values = new LongObjectHashMap<>();
  private long bytes;

  @Nullable Object get(long key) {
    return values.get(key);
  }

  void put(long key, Object value, int packedBytes) {
    if (bytes > MOST_BYTES) {
      clear();
    }
    values.put(key, value);
    bytes += BYTES_PER_ENTRY + 4L * packedBytes;
  }

  void remove(long key) {
    values.remove(key);
  }

  void clear() {
    values.release();
    bytes = 0;
  }
}
