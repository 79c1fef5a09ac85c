package dev.revenant.storage.trace;

import dev.revenant.agent.wire.Event;
import dev.revenant.agent.wire.EventReader;
import dev.revenant.agent.wire.Frame;
import dev.revenant.agent.wire.Limits;
import dev.revenant.agent.wire.WireException;
import java.util.ArrayList;
import java.util.List;

/** Decodes events frames whole, so that damage is found before any of their events is used. */
public final class EventFrames {
  private EventFrames() {}

  /**
   * A frame's events.
   *
   * @param start what to add to each time
   * @param notBefore the time of the process's previous event, which no later one may precede
   */
  public static List<Event> decode(Frame frame, long start, long notBefore) throws WireException {
    EventReader reader = new EventReader(frame.payload());
    List<Event> events = new ArrayList<>(reader.remaining());
    for (Event event = new Event(); reader.next(event); event = new Event()) {
      check("a time", event.time, Limits.TIME_NANOS);
      check("a lifetime's id", event.lifetime, Limits.LIFETIME_ID);
      check("a related lifetime's id", event.related, Limits.LIFETIME_ID);
      event.time = Math.max(notBefore, start + event.time);
      events.add(event);
    }
    return events;
  }

  private static void check(String what, long value, long limit) throws WireException {
    if (value < 0 || value > limit) {
      throw WireException.overLimit(what, value, limit);
    }
  }
}
