package dev.revenant.storage.store;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/**
 * An H2 table of small values whose keys mostly come in order. Neighbours share a row, which makes
 * the thousands of stacks that open a trace a few hundred inserts.
 */
final class PagedTable {
  private static final int SLOTS = 32;
  private static final int BYTES_PER_ARRAY = 24;

  private static final byte[] NOTHING = {};

  private final PackedTable table;
  private final int mostUnwrittenBytes;
  private final Map<Long, byte[][]> unwritten = new TreeMap<>();
  private long unwrittenBytes;

  PagedTable(PackedTable table, int mostUnwrittenBytes) {
    this.table = table;
    this.mostUnwrittenBytes = mostUnwrittenBytes;
  }

  void put(long key, byte[] value) {
    unwritten.computeIfAbsent(key / SLOTS, this::readForChange)[(int) (key % SLOTS)] = value;
    unwrittenBytes += value.length + BYTES_PER_ARRAY;
    if (unwrittenBytes >= mostUnwrittenBytes) {
      flush();
    }
  }

  /** The key's bytes; none if there is no such key. */
  byte[] get(long key) {
    byte[][] page = unwritten.get(key / SLOTS);
    return (page == null ? read(key / SLOTS) : page)[(int) (key % SLOTS)];
  }

  private void flush() {
    unwritten.forEach(
        (row, page) -> {
          ByteBuffer packed = ByteBuffer.allocate(size(page));
          for (byte[] value : page) {
            packed.putInt(value.length).put(value);
          }
          table.put(row, packed.array());
        });
    unwritten.clear();
    unwrittenBytes = 0;
  }

  private byte[][] readForChange(long row) {
    byte[][] page = read(row);
    unwrittenBytes += size(page);
    return page;
  }

  private byte[][] read(long row) {
    byte[][] page = new byte[SLOTS][];
    Arrays.fill(page, NOTHING);
    ByteBuffer packed = ByteBuffer.wrap(table.get(row));
    for (int slot = 0; packed.hasRemaining(); slot++) {
      page[slot] = new byte[packed.getInt()];
      packed.get(page[slot]);
    }
    return page;
  }

  private static int size(byte[][] page) {
    return Arrays.stream(page).mapToInt(value -> Integer.BYTES + value.length).sum();
  }
}
