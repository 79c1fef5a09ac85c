package dev.revenant.agent.send;

import dev.revenant.agent.wire.Event;
import dev.revenant.agent.wire.EventReader;
import dev.revenant.agent.wire.EventWriter;
import dev.revenant.agent.wire.WireException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * What all lanes held at one instant.
 *
 * @param lanes the payloads of each lane that had events
 * @param firstBirth the id of the first lifetime that was born since the batch before
 */
record Batch(List<List<byte[]>> lanes, long firstBirth) {
  private static final int EVENTS_PER_FRAME = 8_192;
  static final int BYTES_PER_FRAME = 512 << 10;

  private static final class Cursor {
    final Event event = new Event();
    private final Iterator<byte[]> payloads;
    private EventReader reader;

    Cursor(List<byte[]> lane) throws WireException {
      payloads = lane.iterator();
      reader = new EventReader(payloads.next());
      reader.next(event);
    }

    boolean advance() throws WireException {
      if (reader.remaining() == 0 && payloads.hasNext()) {
        reader = new EventReader(payloads.next());
      }
      return reader.next(event);
    }
  }

  /** A single payload, which is sent as it is. */
  static Batch of(byte[] payload) {
    return new Batch(List.of(List.of(payload)), 0);
  }

  static boolean fillsFrames(EventWriter events, int frames) {
    return events.count() >= frames * EVENTS_PER_FRAME || events.size() >= frames * BYTES_PER_FRAME;
  }

  long bytes() {
    long bytes = 0;
    for (List<byte[]> lane : lanes) {
      for (byte[] payload : lane) {
        bytes += payload.length;
      }
    }
    return bytes;
  }

  /** The events of all lanes in one order: by time, but births by their ids. */
  List<byte[]> merge() throws WireException {
    if (lanes.size() == 1) {
      return lanes.get(0);
    }
    List<Cursor> cursors = new ArrayList<>();
    for (List<byte[]> lane : lanes) {
      cursors.add(new Cursor(lane));
    }
    List<byte[]> payloads = new ArrayList<>();
    EventWriter merged = new EventWriter();
    long nextBirth = firstBirth;
    long time = 0;
    while (!cursors.isEmpty()) {
      Cursor first = cursors.get(0);
      for (int i = 1; i < cursors.size(); i++) {
        first = precedes(cursors.get(i).event, first.event, nextBirth) ? cursors.get(i) : first;
      }
      Event event = first.event;
      nextBirth = event.kind.isBirth() ? event.lifetime + 1 : nextBirth;
      time = Math.max(time, event.time);
      event.time = time;
      merged.write(event);
      if (!first.advance()) {
        cursors.remove(first);
      }
      if (cursors.isEmpty() || fillsFrames(merged, 1)) {
        payloads.add(merged.drain());
      }
    }
    return payloads;
  }

  /** A birth waits for those with lower ids. Where an error cost one, the lowest goes on. */
  private static boolean precedes(Event one, Event other, long nextBirth) {
    boolean oneWaits = one.lifetime > nextBirth && one.kind.isBirth();
    boolean otherWaits = other.lifetime > nextBirth && other.kind.isBirth();
    if (oneWaits) {
      return otherWaits && one.lifetime < other.lifetime;
    }
    return otherWaits || one.time < other.time;
  }
}
