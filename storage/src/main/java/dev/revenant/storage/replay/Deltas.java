package dev.revenant.storage.replay;

import dev.revenant.agent.wire.ByteSink;
import dev.revenant.agent.wire.ByteSource;
import dev.revenant.agent.wire.WireException;
import dev.revenant.storage.db.StoreException;

/**
 * How the {@link Totals} change, event by event, within one chunk. The events alone cannot tell: a
 * death does not say how many bytes it frees.
 */
public final class Deltas {
  private final ByteSink packed = new ByteSink(256);
  private long time;

  static boolean allocates(long objects, long bytes) {
    return objects > 0 || bytes > 0;
  }

  /** Records what an event added. Most are one step and nothing else, and take only their time. */
  public void add(long eventTime, int type, long steps, long objects, long bytes) {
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

  public byte[] toArray() {
    return packed.toArray();
  }

  /** Walks packed deltas, and holds what the current event added. */
  public static final class Reader {
    public long time;
    public long steps;
    public long objects;
    public long bytes;

    /** The type that allocated, if one did. */
    public int type;

    private final ByteSource in;

    public Reader(byte[] packed) {
      in = new ByteSource(packed);
    }

    public boolean next() {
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
