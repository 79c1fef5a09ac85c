package dev.revenant.agent.trim;

import dev.revenant.agent.wire.Event;
import dev.revenant.agent.wire.EventWriter;
import dev.revenant.agent.wire.Note;
import dev.revenant.agent.wire.NoteReader;
import dev.revenant.agent.wire.NoteWriter;
import dev.revenant.agent.wire.stream.EventFrames;
import dev.revenant.agent.wire.stream.Frame;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import java.util.TreeMap;

/** Rewrites one process's frames with its survivors' events, and totals in place of the others. */
final class TrimmedProcess {
  private static final int EVENTS_PER_FRAME = 8_192;
  private static final int BYTES_PER_FRAME = 1 << 20;

  private final int number;
  private final Survivors survivors;
  private final long sliceNanos;
  private final OutputStream out;
  private final NoteWriter notes = new NoteWriter();
  private final EventWriter events = new EventWriter();
  private final TrimmedTotals totals;
  private final Abridgement abridgement;
  private final Map<Integer, Note.Repeated> repeats = new TreeMap<>();
  private long latest;

  TrimmedProcess(int number, Survivors survivors, long sliceNanos, OutputStream out) {
    this.number = number;
    this.survivors = survivors;
    this.sliceNanos = sliceNanos;
    this.out = out;
    this.totals = new TrimmedTotals(survivors);
    this.abridgement = new Abridgement(survivors);
  }

  void add(Frame frame) throws IOException {
    if (frame.kind() == Frame.Kind.EVENTS) {
      for (Event event : EventFrames.decode(frame, 0, latest)) {
        add(event);
      }
    } else {
      NoteReader reader = new NoteReader(frame.payload());
      for (Note note = reader.next(); note != null; note = reader.next()) {
        add(note);
      }
    }
  }

  boolean letGo(long lifetime) {
    return lifetime != 0 && lifetime <= totals.highest() && !survivors.contains(lifetime);
  }

  void finish() throws IOException {
    abridgement.drainTo(notes);
    flush();
  }

  private void flush() throws IOException {
    writeTotals();
    repeats.values().forEach(notes::write);
    repeats.clear();
    writeFrames();
  }

  private void add(Event event) throws IOException {
    if (event.time / sliceNanos != latest / sliceNanos) {
      writeTotals();
    }
    latest = event.time;
    if (!event.kind.isTrimmed()
        && survivors.contains(event.lifetime)
        && !abridgement.leavesOut(event)) {
      write(event);
    } else {
      totals.add(event);
    }
  }

  private void add(Note note) throws IOException {
    if (note instanceof Note.Repeated repeat) {
      Note.Repeated earlier = repeats.put(repeat.hit(), repeat);
      if (earlier != null && earlier.time() / sliceNanos != repeat.time() / sliceNanos) {
        notes.write(earlier);
      }
    } else if (note instanceof Note.Hit
        || note instanceof Note.Ended
        || note instanceof Note.Crashed) {
      // These follow their events, while definitions may move ahead of theirs.
      if (note instanceof Note.Hit) {
        flush();
      } else {
        finish();
      }
      notes.write(note);
      writeFrames();
    } else if (!abridgement.absorbs(note)) {
      notes.write(note);
    }
    // The first process to start sets time 0, so starts keep their order.
    if (note instanceof Note.Started || notes.size() >= BYTES_PER_FRAME) {
      writeFrames();
    }
  }

  private void writeTotals() throws IOException {
    for (Event mark : totals.drain(latest)) {
      write(mark);
    }
  }

  private void write(Event event) throws IOException {
    events.write(event);
    if (events.count() >= EVENTS_PER_FRAME || events.size() >= BYTES_PER_FRAME) {
      writeFrames();
    }
  }

  private void writeFrames() throws IOException {
    if (notes.size() > 0) {
      out.write(Frame.pack(Frame.Kind.NOTES, number, false, notes.drain()).stored());
    }
    if (events.count() > 0) {
      out.write(Frame.pack(Frame.Kind.EVENTS, number, false, events.drain()).stored());
    }
  }
}
