package dev.revenant.storage.table;

import com.carrotsearch.hppc.IntObjectHashMap;
import dev.revenant.agent.wire.Event;
import dev.revenant.agent.wire.EventKind;
import dev.revenant.agent.wire.EventReader;
import dev.revenant.agent.wire.EventWriter;
import dev.revenant.agent.wire.WireException;
import dev.revenant.storage.db.Database;
import dev.revenant.storage.db.StoreException;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds a process's events by lifetime. Each living lifetime belongs to one shelf, which fills
 * blocks in the order of arrival. Nothing is sorted, and a history reads only its own shelf. The
 * few events of the dead, and of those without a birth, share a further shelf.
 */
public final class EventIndex {
  /** Neighbouring ids share a shelf, since a page of objects reads them together. */
  private static final int NEIGHBOURS = 8;

  private static final long ID_SPREADER = 0x9e3779b97f4a7c15L;

  private static final class Block {
    final EventWriter events = new EventWriter();
    long lowest = Long.MAX_VALUE;
    long highest;
    long lastTime;

    /**
     * One bit for each lifetime, so that a busy object's blocks are not read for its neighbours.
     */
    long bits;
  }

  private final Database database;
  private final int process;
  private final Tuning tuning;
  private final IntObjectHashMap<Block> open = new IntObjectHashMap<>();
  private long nextBlock;

  public EventIndex(Database database, int process, Tuning tuning) {
    this.database = database;
    this.process = process;
    this.tuning = tuning;
    nextBlock = (long) process << Integer.SIZE;
  }

  /** Files an event under its own lifetime or, for a child's mark, under the parent. */
  public void add(long lifetime, boolean living, Event event) {
    int shelf = shelfOf(lifetime, living);
    Block block = open.get(shelf);
    if (block == null) {
      block = new Block();
      open.put(shelf, block);
    }
    if (event.kind == EventKind.CHILD_OF) {
      // The mark has no value of its own, and its two copies may come to share a block.
      event.value = lifetime;
    }
    block.events.write(event);
    block.lowest = Math.min(block.lowest, lifetime);
    block.highest = Math.max(block.highest, lifetime);
    block.lastTime = event.time;
    block.bits |= bitOf(lifetime);
    if (block.events.size() >= tuning.blockBytes()) {
      write(shelf);
    }
  }

  /** Moves the unfinished blocks out of memory. */
  public void flush() {
    for (int shelf : open.keys().toArray()) {
      write(shelf);
    }
  }

  /** The blocks that may hold its events from that time on, in order. */
  public List<Long> blocksOf(long lifetime, boolean living, long from) {
    int shelf = shelfOf(lifetime, living);
    Block block = open.get(shelf);
    if (block != null && block.lowest <= lifetime && (block.bits & bitOf(lifetime)) != 0) {
      write(shelf);
    }
    return database.select(
        """
        SELECT block FROM internal.event_blocks
        WHERE process = ? AND shelf = ? AND last_time >= ?
          AND ? BETWEEN lowest AND highest AND BITAND(bits, CAST(? AS BIGINT)) <> 0
        ORDER BY process, shelf, last_time, block""",
        row -> row.getLong(1),
        process,
        shelf,
        from,
        lifetime,
        bitOf(lifetime));
  }

  public List<Event> read(long block, long lifetime) {
    String sql = "SELECT packed FROM internal.event_blocks WHERE block = ?";
    List<Event> events = new ArrayList<>();
    try {
      EventReader reader =
          new EventReader(database.first(sql, row -> row.getBytes(1), block).orElseThrow());
      for (Event event = new Event(); reader.next(event); ) {
        if ((event.kind == EventKind.CHILD_OF ? event.value : event.lifetime) == lifetime) {
          events.add(event);
          event = new Event();
        }
      }
    } catch (WireException e) {
      throw StoreException.unreadable(e);
    }
    return events;
  }

  private void write(int shelf) {
    Block block = open.remove(shelf);
    database.update(
        "INSERT INTO internal.event_blocks VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
        nextBlock++,
        process,
        shelf,
        block.lastTime,
        block.lowest,
        block.highest,
        block.bits,
        block.events.drain());
  }

  private int shelfOf(long lifetime, boolean living) {
    return living ? (int) (lifetime / NEIGHBOURS & Integer.MAX_VALUE) % tuning.shelves() : -1;
  }

  private static long bitOf(long lifetime) {
    return 1L << ((lifetime * ID_SPREADER) >>> 58);
  }
}
