package dev.revenant.agent.send;

import dev.revenant.agent.boot.OutOfLine;
import dev.revenant.agent.wire.Event;
import dev.revenant.agent.wire.EventKind;
import dev.revenant.agent.wire.EventWriter;
import java.util.ArrayList;
import java.util.List;

/**
 * The journal's buffer for the events of some lifetimes. Every caller holds its monitor. Whoever
 * does so must neither run the program's code nor take the journal's monitor or another lane's.
 */
public final class Lane {
  private final Journal journal;
  private final EventWriter events = new EventWriter();
  private Event event = new Event();
  private final Runnable writeEvent = this::writeEvent;
  private final ArrayList<byte[]> sealed = new ArrayList<>();

  long time;

  /** How many of its events are steps. */
  int steps;

  Lane(Journal journal) {
    this.journal = journal;
  }

  /** Starts an event for the caller to fill in and {@link #commit}. */
  public Event begin(EventKind kind, long lifetime, long at) {
    time = Math.max(time, at);
    event.reset(kind, lifetime, time);
    return event;
  }

  public void commit() {
    OutOfLine.run(writeEvent);
  }

  /** The payloads of all its events, which stay until {@link #clear}. */
  List<byte[]> payloads() {
    if (events.count() > 0) {
      seal();
    }
    return List.copyOf(sealed);
  }

  void clear() {
    sealed.clear();
    steps = 0;
  }

  private void writeEvent() {
    // A lane that is full still takes the events of the calls that are under way.
    Event written = event;
    if (holdsFrames(2)) {
      seal();
    }
    events.write(written);
    steps += written.kind.isStep() ? 1 : 0;
    if (holdsFrames(1)) {
      journal.crowded = true;
    }
  }

  private boolean holdsFrames(int frames) {
    return Batch.fillsFrames(events, frames);
  }

  private void seal() {
    sealed.ensureCapacity(sealed.size() + 1);
    sealed.add(events.drain());
    // Storing a reference in an old object costs a memory fence, and this one stays young.
    event = new Event();
  }
}
