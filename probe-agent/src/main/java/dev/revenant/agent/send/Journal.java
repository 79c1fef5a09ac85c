package dev.revenant.agent.send;

import dev.revenant.agent.wire.Note;
import dev.revenant.agent.wire.NoteWriter;
import dev.revenant.agent.wire.stream.Frame;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The one ordered record of all threads. Events gather in {@link Lane}s, so that threads do not
 * wait for one another. A flush empties all lanes at one instant, and so makes every thread's
 * events durable. None of the program's code may run under its monitor, which guards the notes.
 */
public final class Journal {
  private static final int MOST_LANES = 32;
  private static final int LANES_PER_CORE = 4;

  /** Set by a lane that has a frame's worth of events. */
  volatile boolean crowded;

  private final Outbox outbox;
  private final long origin = System.nanoTime();
  private final List<Lane> lanes = new ArrayList<>();
  private final AtomicLong lastBirth = new AtomicLong();
  private final NoteWriter notes = new NoteWriter();
  private final Set<String> warnings = new HashSet<>();
  private long lastBirthSent;
  private long time;
  private long lostSteps;
  private long lostFrom;
  private long lostTo;
  private boolean ended;
  private volatile boolean lossy;

  public Journal(Outbox outbox) {
    this.outbox = outbox;
    int count = Math.min(MOST_LANES, LANES_PER_CORE * Runtime.getRuntime().availableProcessors());
    while (lanes.size() < count) {
      lanes.add(new Lane(this));
    }
  }

  /** Nanoseconds since the recording began. */
  public long now() {
    return System.nanoTime() - origin;
  }

  public List<Lane> lanes() {
    return List.copyOf(lanes);
  }

  /** The id of a lifetime whose birth is about to be committed, under the same lane's monitor. */
  public long newLifetime() {
    return lastBirth.incrementAndGet();
  }

  public long lastLifetime() {
    return lastBirth.get();
  }

  /** Flushes if a lane is full, which is where a slow collector slows the program. */
  public void makeRoom() {
    if (crowded) {
      synchronized (this) {
        if (crowded) {
          flush();
        }
      }
    }
  }

  public synchronized void note(Note note) {
    if (notes.size() >= Batch.BYTES_PER_FRAME) {
      flush();
    }
    notes.write(note);
  }

  /** Tells the user, once, of something that limits the findings. */
  public void warn(String text) {
    warn(Note.Warning.Kind.GENERAL, text);
  }

  /** Tells of a part of the user's set-up that did nothing in this process. */
  public void warnUnmatched(String what) {
    warn(Note.Warning.Kind.MATCHED_NOTHING, "Matched nothing: " + what);
  }

  public synchronized void warn(Note.Warning.Kind kind, String text) {
    if (warnings.add(text)) {
      note(new Note.Warning(kind, text));
    }
  }

  /** Sends all that came before and then the note, and returns a number for {@link #awaitSaved}. */
  public long noteDurably(Note note) {
    return askReceipt(note);
  }

  /** Returns once every event so far is in the trace file, unless the program may not wait. */
  public void save() {
    awaitSaved(askReceipt(null));
  }

  /**
   * Whether any event has gone missing, so that a mark which must not be missed needs repeating.
   */
  public boolean hasLostEvents() {
    return lossy;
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
      flush(hasRoomForHit());
      noteLoss();
      noteDurably(new Note.Ended(Math.max(time, now()), detached));
      ended = true;
    }
    outbox.close();
  }

  /** Hands what is buffered to the sender, notes first because the events refer to them. */
  public synchronized void flush() {
    flush(!ended && outbox.awaitRoom());
  }

  private synchronized long askReceipt(@Nullable Note last) {
    boolean room = last == null ? !ended && outbox.awaitRoom() : hasRoomForHit();
    flush(room);
    if (last != null) {
      notes.write(last);
    }
    boolean worthIt = !ended && (room || last != null);
    return worthIt ? outbox.add(Frame.Kind.NOTES, true, Batch.of(notes.drain())) : 0;
  }

  private boolean hasRoomForHit() {
    return !ended && (outbox.awaitRoom() || outbox.hasSpareRoom());
  }

  /** Without room, the events are lost. */
  private void flush(boolean room) {
    if (room) {
      noteLoss();
    } else {
      lossy = true;
    }
    if (notes.size() > 0) {
      Batch drained = Batch.of(notes.drain());
      if (!ended) {
        outbox.add(Frame.Kind.NOTES, false, drained);
      }
    }
    long lostBefore = lostSteps;
    Batch batch = emptyLanes(0);
    if (room) {
      if (!batch.lanes().isEmpty()) {
        outbox.add(Frame.Kind.EVENTS, false, batch);
      }
      lostSteps = lostBefore;
    }
  }

  /** Takes every lane's monitor first, so that no later event can precede one that is taken. */
  private Batch emptyLanes(int locked) {
    if (locked < lanes.size()) {
      synchronized (lanes.get(locked)) {
        return emptyLanes(locked + 1);
      }
    }
    List<List<byte[]>> taken = new ArrayList<>();
    long latest = time;
    long steps = 0;
    for (Lane lane : lanes) {
      List<byte[]> payloads = lane.payloads();
      if (!payloads.isEmpty()) {
        taken.add(payloads);
      }
      latest = Math.max(latest, lane.time);
      steps += lane.steps;
    }
    Batch batch = new Batch(taken, lastBirthSent + 1);
    lastBirthSent = lastBirth.get();
    // Counted as lost first, in case an error strikes between here and the queue.
    lostFrom = lostSteps == 0 ? time : lostFrom;
    lostTo = latest;
    // Marks alone are a loss too.
    lostSteps += taken.isEmpty() ? 0 : Math.max(1, steps);
    time = latest;
    for (int i = 0; i < lanes.size(); i++) {
      lanes.get(i).clear();
      lanes.get(i).time = latest;
    }
    crowded = false;
    return batch;
  }

  private void noteLoss() {
    if (lostSteps > 0) {
      notes.write(new Note.Lost(lostSteps, lostFrom, lostTo, 0, outbox.slowness()));
      lossy = true;
      lostSteps = 0;
    }
  }
}
