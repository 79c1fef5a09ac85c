package dev.revenant.storage.store;

import com.carrotsearch.hppc.LongArrayList;
import dev.revenant.agent.wire.Event;
import dev.revenant.agent.wire.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Finds events by lifetime. They gather in memory, and go to H2 as a sorted run of small blocks, so
 * that writing only ever appends, and reading a history takes one row from each run.
 */
final class EventIndex {
  private static final int BLOCK_BYTES = 2_048;
  private static final int CACHED_BYTES = 8 << 20;

  /** A run's blocks are consecutive rows. All events of one key are in one block. */
  private static final class Run {
    final long firstRow;
    final LongArrayList firstKeys = new LongArrayList();
    long lastKey;

    Run(long firstRow) {
      this.firstRow = firstRow;
    }
  }

  private final PackedTable table;
  private final int eventsPerRun;
  private final List<Run> runs = new ArrayList<>();
  private final Cache<Long, byte[]> blocks = new Cache<>(CACHED_BYTES);
  private final OpenRun open = new OpenRun();

  EventIndex(PackedTable table, int eventsPerRun) {
    this.table = table;
    this.eventsPerRun = eventsPerRun;
  }

  static long key(int process, long lifetime) {
    return process * (Limits.LIFETIME_ID + 1) + lifetime;
  }

  /** The run that takes the next event. */
  int currentRun() {
    return runs.size();
  }

  void add(long key, Event event) {
    open.add(key, event);
    if (open.weight() >= eventsPerRun) {
      writeRun();
    }
  }

  /** Visits a key's events in order, from one run on, and asks before each run whether to go on. */
  void forEach(long key, int firstRun, BooleanSupplier wantsMore, Consumer<Event> action) {
    for (int i = firstRun; i < runs.size() && wantsMore.getAsBoolean(); i++) {
      Run run = runs.get(i);
      int found = Arrays.binarySearch(run.firstKeys.buffer, 0, run.firstKeys.size(), key);
      int block = found >= 0 ? found : -found - 2;
      if (block >= 0 && key <= run.lastKey) {
        EventBlock.forEach(block(run.firstRow + block), key, action);
      }
    }
    if (wantsMore.getAsBoolean()) {
      open.eventsOf(key).forEach(action);
    }
  }

  private byte[] block(long row) {
    byte[] block = blocks.get(row);
    if (block == null) {
      block = table.get(row);
      blocks.put(row, block, block.length);
    }
    return block;
  }

  private void writeRun() {
    long[] keys = open.sortedKeys();
    Run run = new Run(table.nextRow());
    run.lastKey = keys[keys.length - 1];
    EventBlock block = new EventBlock();
    for (long key : keys) {
      if (block.size() == 0) {
        run.firstKeys.add(key);
      }
      block.add(key, open.eventsOf(key));
      if (block.size() >= BLOCK_BYTES || key == run.lastKey) {
        table.append(block.drain());
      }
    }
    run.firstKeys.trimToSize();
    runs.add(run);
    open.clear();
  }
}
