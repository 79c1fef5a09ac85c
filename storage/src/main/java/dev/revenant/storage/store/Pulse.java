package dev.revenant.storage.store;

import dev.revenant.agent.wire.ByteSink;
import dev.revenant.agent.wire.ByteSource;
import dev.revenant.agent.wire.WireException;

/**
 * How the {@link Totals} change, event by event, within one chunk. The events alone cannot tell: a
 * death does not say how many bytes it frees.
 */
final class Pulse {
  /** Hears the totals as they stand after all events at one time. */
  interface Listener {
    void at(long time, long steps, long objects, long bytes);
  }

  private final ByteSink packed = new ByteSink(256);
  private long time;

  /** Records what an event added. Most are one step and nothing else, and take only their time. */
  void add(long eventTime, long steps, long objects, long bytes) {
    boolean plain = steps == 1 && objects == 0 && bytes == 0;
    packed.unsigned((eventTime - time) << 1 | (plain ? 0 : 1));
    time = eventTime;
    if (!plain) {
      packed.signed(steps);
      packed.signed(objects);
      packed.signed(bytes);
    }
  }

  byte[] toArray() {
    return packed.toArray();
  }

  static void play(byte[] packed, Totals start, Listener listener) {
    long time = 0;
    long steps = start.steps();
    long objects = start.objects();
    long bytes = start.bytes();
    try {
      ByteSource in = new ByteSource(packed);
      for (boolean first = true; in.hasMore(); first = false) {
        long head = in.unsigned();
        if (!first && head > 1) {
          listener.at(time, steps, objects, bytes);
        }
        time += head >>> 1;
        if ((head & 1) == 0) {
          steps++;
        } else {
          steps += in.signed();
          objects += in.signed();
          bytes += in.signed();
        }
      }
    } catch (WireException e) {
      throw StoreException.unreadable(e);
    }
    listener.at(time, steps, objects, bytes);
  }
}
