package dev.revenant.storage.store;

import dev.revenant.agent.wire.Event;
import dev.revenant.agent.wire.EventReader;
import dev.revenant.agent.wire.EventWriter;
import dev.revenant.agent.wire.Limits;
import dev.revenant.agent.wire.WireException;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Packs the events of a few lifetimes: for each its key, a length and an events payload. */
final class EventBlock {
  private final ByteArrayOutputStream packed = new ByteArrayOutputStream();
  private final ByteBuffer header = ByteBuffer.allocate(Long.BYTES + Integer.BYTES);
  private final EventWriter writer = new EventWriter();

  static void forEach(byte[] block, long key, Consumer<Event> action) {
    for (ByteBuffer in = ByteBuffer.wrap(block); in.hasRemaining(); ) {
      boolean wanted = in.getLong() == key;
      int end = in.getInt() + in.position();
      if (wanted) {
        decode(Arrays.copyOfRange(block, in.position(), end), action);
      }
      in.position(end);
    }
  }

  void add(long key, List<Event> events) {
    for (Event event : events) {
      if (writer.count() == Limits.EVENTS_PER_FRAME) {
        endPayload(key);
      }
      writer.write(event);
    }
    endPayload(key);
  }

  int size() {
    return packed.size();
  }

  byte[] drain() {
    byte[] block = packed.toByteArray();
    packed.reset();
    return block;
  }

  private void endPayload(long key) {
    byte[] payload = writer.drain();
    packed.writeBytes(header.clear().putLong(key).putInt(payload.length).array());
    packed.writeBytes(payload);
  }

  private static void decode(byte[] payload, Consumer<Event> action) {
    try {
      EventReader reader = new EventReader(payload);
      for (Event event = new Event(); reader.next(event); event = new Event()) {
        action.accept(event);
      }
    } catch (WireException e) {
      throw StoreException.unreadable(e);
    }
  }
}
