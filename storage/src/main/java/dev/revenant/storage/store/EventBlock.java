package dev.revenant.storage.store;

import dev.revenant.agent.wire.AccessKind;
import dev.revenant.agent.wire.ByteSink;
import dev.revenant.agent.wire.ByteSource;
import dev.revenant.agent.wire.Event;
import dev.revenant.agent.wire.EventKind;
import dev.revenant.agent.wire.WireException;
import dev.revenant.storage.db.StoreException;
import java.util.function.Consumer;

/**
 * Packs events of an {@link EventIndex}. Each has its key and its length in front, so that a reader
 * skips those of other keys cheaply. Keys and times are relative to the block's first.
 */
@SuppressWarnings("EnumOrdinal") // A block never outlives this process.
final class EventBlock {
  private static final EventKind[] KINDS = EventKind.values();
  private static final long KEY_SPREADER = 0x9e3779b97f4a7c15L;

  private final long firstKey;
  private final long firstTime;
  private long lowestKey;
  private long highestKey;

  /** One bit for each key, so that a busy object's blocks are not read for its neighbours. */
  private long keyBits;

  EventBlock(long firstKey, long firstTime) {
    this.firstKey = firstKey;
    this.firstTime = firstTime;
    lowestKey = firstKey;
    highestKey = firstKey;
  }

  /** Appends an event to the block's bytes. The scratch sink is overwritten. */
  void write(long key, Event event, ByteSink scratch, ByteSink packed) {
    lowestKey = Math.min(lowestKey, key);
    highestKey = Math.max(highestKey, key);
    keyBits |= bitOf(key);
    boolean plain =
        (event.related
                | event.view
                | event.owner
                | event.test
                | event.party
                | event.access.ordinal())
            == 0;
    scratch.clear();
    scratch.unsigned(event.kind.ordinal() << 2 | (plain ? 0 : 1) | (event.note == null ? 0 : 2));
    scratch.signed(event.lifetime - EventIndex.lifetimeOf(key));
    scratch.signed(event.time - firstTime);
    scratch.unsigned(event.thread);
    scratch.unsigned(event.count);
    scratch.unsigned(event.stack);
    scratch.unsigned(event.symbol);
    scratch.unsigned(event.value);
    if (!plain) {
      scratch.unsigned(event.related);
      scratch.unsigned(event.view);
      scratch.unsigned(event.owner);
      scratch.unsigned(event.test);
      scratch.unsigned(event.party);
      scratch.unsigned(event.access.ordinal());
    }
    if (event.note != null) {
      scratch.text(event.note);
    }
    packed.signed(key - firstKey);
    packed.section(scratch);
  }

  boolean mayHold(long key) {
    return key >= lowestKey && key <= highestKey && (keyBits & bitOf(key)) != 0;
  }

  void forEach(byte[] packed, long key, Consumer<Event> action) {
    try {
      for (ByteSource in = new ByteSource(packed); in.hasMore(); ) {
        boolean wanted = firstKey + in.signed() == key;
        int length = in.unsignedInt();
        if (wanted) {
          action.accept(read(in, key));
        } else {
          in.skip(length);
        }
      }
    } catch (WireException e) {
      throw StoreException.unreadable(e);
    }
  }

  private Event read(ByteSource in, long key) throws WireException {
    int head = in.unsignedInt();
    Event event = new Event();
    event.kind = KINDS[head >> 2];
    event.lifetime = EventIndex.lifetimeOf(key) + in.signed();
    event.time = firstTime + in.signed();
    event.thread = in.unsignedInt();
    event.count = in.unsignedInt();
    event.stack = in.unsignedInt();
    event.symbol = in.unsignedInt();
    event.value = in.unsigned();
    if ((head & 1) != 0) {
      event.related = in.unsigned();
      event.view = in.unsignedInt();
      event.owner = in.unsignedInt();
      event.test = in.unsignedInt();
      event.party = in.unsignedInt();
      event.access = AccessKind.values()[in.unsignedInt()];
    }
    event.note = (head & 2) == 0 ? null : in.text();
    return event;
  }

  private static long bitOf(long key) {
    return 1L << ((key * KEY_SPREADER) >>> 58);
  }
}
