package dev.revenant.agent.send;

import dev.revenant.agent.wire.Event;
import dev.revenant.agent.wire.EventKind;
import dev.revenant.agent.wire.EventWriter;
import dev.revenant.agent.wire.Frame;
import dev.revenant.agent.wire.Note;
import dev.revenant.agent.wire.NoteWriter;
import java.util.HashSet;
import java.util.Set;

/**
 * The one ordered record of all threads. Its monitor also guards the counts, so the order in the
 * stream is the order in which they changed, and one flush makes every thread's events durable.
 * None of the program's code may run under that monitor.
 */
public final class Journal {
  private static final int EVENTS_PER_FRAME = 8_192;
  private static final int BYTES_PER_FRAME = 512 << 10;

  private final Outbox outbox;
  private final long origin = System.nanoTime();
  private final EventWriter events = new EventWriter();
  private final NoteWriter notes = new NoteWriter();
  private final Event event = new Event();
  private final Set<String> warnings = new HashSet<>();
  private long time;
  private long frameStart;
  private int steps;
  private long lostSteps;
  private long lostFrom;
  private long lostTo;
  private boolean ended;

  public Journal(Outbox outbox) {
    this.outbox = outbox;
  }

  /** Nanoseconds since the recording began. */
  public long now() {
    return System.nanoTime() - origin;
  }

  /** Starts an event for the caller, who holds the monitor, to fill in and {@link #commit}. */
  public Event begin(EventKind kind, long lifetime, long at) {
    if (events.count() >= EVENTS_PER_FRAME || events.size() >= BYTES_PER_FRAME) {
      flush();
    }
    time = Math.max(time, at);
    event.reset(kind, lifetime, time);
    return event;
  }

  public void commit() {
    events.write(event);
    steps += event.kind.isStep() ? 1 : 0;
  }

  public synchronized void note(Note note) {
    if (notes.size() >= BYTES_PER_FRAME) {
      flush();
    }
    notes.write(note);
  }

  /** Tells the user, once, of something that limits the findings. */
  public synchronized void warn(String text) {
    if (warnings.add(text)) {
      note(new Note.Warning(text));
    }
  }

  /** Sends all that came before and then the note, and returns a number for {@link #awaitSaved}. */
  public synchronized long noteDurably(Note note) {
    flush();
    notes.write(note);
    return ended ? 0 : outbox.add(Frame.Kind.NOTES, true, notes.drain());
  }

  /** Waits, without the monitor, until a note is in the trace file. */
  public void awaitSaved(long receipt) {
    outbox.awaitReceipt(receipt);
  }

  /** Sends the last note, and closes the destination. */
  public void end(boolean detached) {
    synchronized (this) {
      if (ended) {
        return;
      }
      flush();
      noteLoss();
      noteDurably(new Note.Ended(Math.max(time, now()), detached));
      ended = true;
    }
    outbox.close();
  }

  /** Hands what is buffered to the sender, notes first because the events refer to them. */
  public synchronized void flush() {
    boolean room = !ended && outbox.awaitRoom();
    if (room) {
      noteLoss();
    }
    if (notes.size() > 0) {
      send(Frame.Kind.NOTES, notes.drain(), !ended);
    }
    if (events.count() > 0) {
      // Counted as lost first, in case an error strikes between draining and queueing.
      byte[] payload = events.drain();
      int drained = steps;
      steps = 0;
      lostFrom = lostSteps == 0 ? frameStart : lostFrom;
      lostTo = time;
      lostSteps += drained;
      frameStart = time;
      send(Frame.Kind.EVENTS, payload, room);
      lostSteps -= room ? drained : 0;
    }
  }

  private void send(Frame.Kind kind, byte[] payload, boolean wanted) {
    if (wanted) {
      outbox.add(kind, false, payload);
    }
  }

  private void noteLoss() {
    if (lostSteps > 0) {
      notes.write(new Note.Lost(lostSteps, lostFrom, lostTo, 0, "the collector was not reading"));
      lostSteps = 0;
    }
  }
}
