package dev.revenant.agent.wire;

/** Walks the payload of an events frame. */
public final class EventReader {
  private final ByteSource shapes;
  private final ByteSource times;
  private int remaining;
  private long lifetime;
  private long time;
  private int thread;

  public EventReader(byte[] payload) throws WireException {
    times = new ByteSource(payload);
    remaining = times.length("a frame's number of events", Limits.EVENTS_PER_FRAME);
    shapes = times.section(times.unsignedInt());
  }

  /** The number of events not yet read, marks included. */
  public int remaining() {
    return remaining;
  }

  /** The size of the times not yet read, with which the payload ends. */
  public int bytesOfTimes() {
    return times.remaining();
  }

  /** Fills in the next event, or returns false after the last. */
  public boolean next(Event event) throws WireException {
    if (remaining == 0) {
      if (shapes.hasMore() || times.hasMore()) {
        throw WireException.damaged("a frame holds more than its events");
      }
      return false;
    }
    remaining--;
    int fields = shapes.unsignedInt();
    lifetime += shapes.signed();
    time += times.unsigned();
    if (fields > EventFields.ALL || lifetime <= 0 || time < 0) {
      throw WireException.damaged("an event has fields that are out of range");
    }
    event.kind = EventKind.of(fields & EventFields.KIND);
    event.lifetime = lifetime;
    event.time = time;
    event.count = optional(fields & EventFields.COUNT);
    event.symbol = optional(fields & EventFields.SYMBOL);
    event.value = (fields & EventFields.VALUE) == 0 ? 0 : shapes.unsigned();
    event.stack = optional(fields & EventFields.STACK);
    thread = (fields & EventFields.THREAD) == 0 ? thread : shapes.unsignedInt();
    event.thread = event.kind.isStep() ? thread : 0;
    event.related = (fields & EventFields.RELATED) == 0 ? 0 : lifetime + shapes.signed();
    event.view = optional(fields & EventFields.VIEW);
    event.owner = optional(fields & EventFields.OWNER);
    event.test = optional(fields & EventFields.TEST);
    event.access = AccessKind.of(optional(fields & EventFields.ACCESS));
    event.party = optional(fields & EventFields.PARTY);
    event.note = (fields & EventFields.NOTE) == 0 ? null : shapes.text();
    return true;
  }

  private int optional(int present) throws WireException {
    return present == 0 ? 0 : shapes.unsignedInt();
  }
}
