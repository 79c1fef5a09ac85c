package dev.revenant.agent.wire.stream;

import dev.revenant.agent.wire.Event;
import dev.revenant.agent.wire.EventReader;
import dev.revenant.agent.wire.Limits;
import dev.revenant.agent.wire.WireException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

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
    return select(frame, start, notBefore, event -> true);
  }

  /** The same for the wanted events alone. The test sees every event, and must keep none. */
  public static List<Event> select(Frame frame, long start, long notBefore, Predicate<Event> wanted)
      throws WireException {
    EventReader reader = new EventReader(frame.payload());
    List<Event> events = new ArrayList<>();
    for (Event event = new Event(); reader.next(event); ) {
      check("a time", event.time, Limits.TIME_NANOS);
      check("a lifetime's id", event.lifetime, Limits.LIFETIME_ID);
      check("a related lifetime's id", event.related, Limits.LIFETIME_ID);
      event.time = Math.max(notBefore, start + event.time);
      if (wanted.test(event)) {
        events.add(event);
        event = new Event();
      }
    }
    return events;
  }

  private static void check(String what, long value, long limit) throws WireException {
    if (value < 0 || value > limit) {
      throw WireException.overLimit(what, value, limit);
    }
  }
}
