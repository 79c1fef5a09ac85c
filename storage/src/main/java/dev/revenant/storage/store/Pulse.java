package dev.revenant.storage.store;

import dev.revenant.agent.wire.ByteSink;
import dev.revenant.agent.wire.ByteSource;
import dev.revenant.agent.wire.WireException;
import dev.revenant.storage.db.StoreException;

/**
 * How the {@link Totals} change, event by event, within one chunk. The events alone cannot tell: a
 * death does not say how many bytes it frees.
 */
final class Pulse {
  private final ByteSink packed = new ByteSink(256);
  private long time;

  static boolean allocates(long objects, long bytes) {
    return objects > 0 || bytes > 0;
  }

  /** Records what an event added. Most are one step and nothing else, and take only their time. */
  void add(long eventTime, int type, long steps, long objects, long bytes) {
    boolean plain = steps == 1 && objects == 0 && bytes == 0;
    packed.unsigned((eventTime - time) << 1 | (plain ? 0 : 1));
    time = eventTime;
    if (!plain) {
      packed.signed(steps);
      packed.signed(objects);
      packed.signed(bytes);
    }
    if (allocates(objects, bytes)) {
      packed.unsigned(type);
    }
  }

  byte[] toArray() {
    return packed.toArray();
  }

  /** Walks a packed pulse, and holds what the current event added. */
  static final class Beat {
    long time;
    long steps;
    long objects;
    long bytes;

    /** The type that allocated, if one did. */
    int type;

    private final ByteSource in;

    Beat(byte[] packed) {
      in = new ByteSource(packed);
    }

    boolean next() {
      if (!in.hasMore()) {
        return false;
      }
      try {
        long head = in.unsigned();
        boolean plain = (head & 1) == 0;
        time += head >>> 1;
        steps = plain ? 1 : in.signed();
        objects = plain ? 0 : in.signed();
        bytes = plain ? 0 : in.signed();
        type = allocates(objects, bytes) ? in.unsignedInt() : 0;
        return true;
      } catch (WireException e) {
        throw StoreException.unreadable(e);
      }
    }
  }
}
