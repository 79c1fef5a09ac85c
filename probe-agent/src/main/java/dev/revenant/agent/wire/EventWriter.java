package dev.revenant.agent.wire;

import static dev.revenant.agent.wire.ByteSink.put;
import static dev.revenant.agent.wire.ByteSink.zigZag;

import org.jspecify.annotations.Nullable;

/**
 * Builds the payload of an events frame. Times are kept apart from the rest: they are noise, and
 * between the other fields they would break the long repeats that compress well.
 */
public final class EventWriter {
  private static final int LONGEST_FIELDS = 128;

  private final ByteSink shapes = new ByteSink(1024);
  private final ByteSink times = new ByteSink(256);
  private final ByteSink lastNoteBytes = new ByteSink(64);
  private @Nullable String lastNote;
  private int count;
  private long lifetime;
  private long time;
  private int thread;

  /** Adds the event whole or, should the stack or the heap run out, not at all. */
  public void write(Event event) {
    ByteSink note = event.note == null ? null : encoded(event.note);
    shapes.reserve(LONGEST_FIELDS + (note == null ? 0 : note.size));
    times.reserve(LONGEST_FIELDS);
    int nextThread = event.kind.isStep() ? event.thread : thread;
    int fields = fieldsOf(event) | (nextThread == thread ? 0 : EventFields.THREAD);
    int shapesEnd = writeFields(event, fields);
    if (note != null) {
      System.arraycopy(note.bytes, 0, shapes.bytes, shapesEnd, note.size);
      shapesEnd += note.size;
    }
    long elapsed = Math.max(0, event.time - time);
    times.size = put(times.bytes, times.size, elapsed);
    shapes.size = shapesEnd;
    time += elapsed;
    lifetime = event.lifetime;
    thread = nextThread;
    count++;
  }

  /** The number of events written, marks included. */
  public int count() {
    return count;
  }

  /** About the size of the payload. */
  public int size() {
    return shapes.size + times.size;
  }

  /** Returns the payload and starts the next one, which does not depend on it. */
  public byte[] drain() {
    ByteSink payload = new ByteSink(size() + 32);
    payload.unsigned(count);
    payload.unsigned(shapes.size);
    payload.append(shapes.bytes, shapes.size);
    payload.append(times.bytes, times.size);
    byte[] bytes = payload.toArray();
    shapes.size = 0;
    times.size = 0;
    count = 0;
    lifetime = 0;
    time = 0;
    thread = 0;
    return bytes;
  }

  @SuppressWarnings("ReferenceEquality") // A library's hint is the same string every time.
  private ByteSink encoded(String text) {
    if (text != lastNote) {
      lastNote = null;
      lastNoteBytes.clear();
      lastNoteBytes.text(text);
      lastNote = text;
    }
    return lastNoteBytes;
  }

  private static int fieldsOf(Event event) {
    return event.kind.code
        | (event.count == 0 ? 0 : EventFields.COUNT)
        | (event.symbol == 0 ? 0 : EventFields.SYMBOL)
        | (event.value == 0 ? 0 : EventFields.VALUE)
        | (event.stack == 0 ? 0 : EventFields.STACK)
        | (event.related == 0 ? 0 : EventFields.RELATED)
        | (event.view == 0 ? 0 : EventFields.VIEW)
        | (event.owner == 0 ? 0 : EventFields.OWNER)
        | (event.test == 0 ? 0 : EventFields.TEST)
        | (event.access == AccessKind.CALL ? 0 : EventFields.ACCESS)
        | (event.party == 0 ? 0 : EventFields.PARTY)
        | (event.note == null ? 0 : EventFields.NOTE);
  }

  private int writeFields(Event event, int fields) {
    byte[] out = shapes.bytes;
    int at = put(out, shapes.size, fields);
    at = put(out, at, zigZag(event.lifetime - lifetime));
    at = (fields & EventFields.COUNT) == 0 ? at : put(out, at, event.count);
    at = (fields & EventFields.SYMBOL) == 0 ? at : put(out, at, event.symbol);
    at = (fields & EventFields.VALUE) == 0 ? at : put(out, at, event.value);
    at = (fields & EventFields.STACK) == 0 ? at : put(out, at, event.stack);
    at = (fields & EventFields.THREAD) == 0 ? at : put(out, at, event.thread);
    if ((fields & EventFields.RELATED) != 0) {
      at = put(out, at, zigZag(event.related - event.lifetime));
    }
    at = (fields & EventFields.VIEW) == 0 ? at : put(out, at, event.view);
    at = (fields & EventFields.OWNER) == 0 ? at : put(out, at, event.owner);
    at = (fields & EventFields.TEST) == 0 ? at : put(out, at, event.test);
    at = (fields & EventFields.ACCESS) == 0 ? at : put(out, at, event.access.code());
    return (fields & EventFields.PARTY) == 0 ? at : put(out, at, event.party);
  }
}
