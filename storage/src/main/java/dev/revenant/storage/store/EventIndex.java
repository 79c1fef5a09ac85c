package dev.revenant.storage.store;

import com.carrotsearch.hppc.LongArrayList;
import dev.revenant.agent.wire.ByteSink;
import dev.revenant.agent.wire.Event;
import dev.revenant.agent.wire.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds events by lifetime. Each key belongs to one shelf, which fills blocks in the order of
 * arrival and appends them to H2. Nothing is sorted, and a history reads only its own shelf.
 */
final class EventIndex {
  private static final int CACHED_BYTES = 8 << 20;
  private static final int BYTES_PER_BLOCK_SUMMARY = 72;

  /** Neighbouring ids share a shelf, since a page of objects reads them together. */
  private static final int NEIGHBOURS = 8;

  private static final class Shelf {
    final List<EventBlock> written = new ArrayList<>();
    final LongArrayList rows = new LongArrayList();
    final ByteSink openBytes = new ByteSink(64);
    @Nullable EventBlock open;
  }

  private final PackedTable table;
  private final MemoryBudget budget;
  private final int blockBytes;
  private final @Nullable Shelf[] shelves;
  private final Cache<Long, byte[]> blocks = new Cache<>(CACHED_BYTES);
  private final ByteSink scratch = new ByteSink(256);

  EventIndex(PackedTable table, MemoryBudget budget, int shelves, int blockBytes) {
    this.table = table;
    this.budget = budget;
    this.blockBytes = blockBytes;
    this.shelves = new Shelf[shelves];
  }

  static long key(int process, long lifetime) {
    return process * (Limits.LIFETIME_ID + 1) + lifetime;
  }

  static long lifetimeOf(long key) {
    return key % (Limits.LIFETIME_ID + 1);
  }

  /** No event that is added from now on is in an earlier row. */
  long nextRow() {
    return table.nextRow();
  }

  void add(long key, Event event) {
    Shelf shelf = shelfOf(key);
    if (shelf.open == null) {
      shelf.open = new EventBlock(key, event.time);
    }
    EventBlock block = shelf.open;
    block.write(key, event, scratch, shelf.openBytes);
    if (shelf.openBytes.size() >= blockBytes) {
      shelf.rows.add(table.append(shelf.openBytes.toArray()));
      shelf.written.add(block);
      shelf.openBytes.clear(blockBytes * 2);
      shelf.open = null;
      budget.charge(BYTES_PER_BLOCK_SUMMARY);
    }
  }

  /** Visits a key's events in order, from one row on, and asks before each block whether to. */
  void forEach(long key, long firstRow, BooleanSupplier wantsMore, Consumer<Event> action) {
    Shelf shelf = shelfOf(key);
    int found = Arrays.binarySearch(shelf.rows.buffer, 0, shelf.rows.size(), firstRow);
    for (int i = found < 0 ? -found - 1 : found;
        i < shelf.rows.size() && wantsMore.getAsBoolean();
        i++) {
      EventBlock block = shelf.written.get(i);
      if (block.mayHold(key)) {
        block.forEach(read(shelf.rows.get(i)), key, action);
      }
    }
    EventBlock open = shelf.open;
    if (open != null && open.mayHold(key) && wantsMore.getAsBoolean()) {
      open.forEach(shelf.openBytes.toArray(), key, action);
    }
  }

  private Shelf shelfOf(long key) {
    int place = (int) (key / NEIGHBOURS & Integer.MAX_VALUE) % shelves.length;
    Shelf shelf = shelves[place];
    if (shelf == null) {
      shelf = new Shelf();
      shelves[place] = shelf;
    }
    return shelf;
  }

  private byte[] read(long row) {
    byte[] block = blocks.get(row);
    if (block == null) {
      block = table.get(row);
      blocks.put(row, block, block.length);
    }
    return block;
  }
}
