package dev.revenant.storage.ingest;

import dev.revenant.agent.wire.Limits;
import dev.revenant.agent.wire.Note;
import dev.revenant.agent.wire.NoteReader;
import dev.revenant.agent.wire.WireException;
import dev.revenant.agent.wire.stream.Frame;
import dev.revenant.storage.db.StoreException;
import dev.revenant.storage.model.recording.ProcessInfo;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.model.recording.Summary;
import dev.revenant.storage.replay.LiveSet;
import dev.revenant.storage.trace.FrameReader;
import dev.revenant.storage.trace.LiveTrace;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Reads a trace into the tables: the one path for live, opened and replayed traces. It reads the
 * file twice. Notes run ahead, so that hits are known at once, and events follow.
 */
final class Ingest {
  private static final int MOST_FRAMES_AHEAD = 1 << 20;

  /** A third of the heap, since a replay, an export or a next edition holds a copy at times. */
  private static final long MOST_LIVING = Runtime.getRuntime().maxMemory() / 3 / LiveSet.BYTES_EACH;

  final LoadedTrace trace;
  final Notices notices = new Notices();

  private final FrameReader ahead;
  private final FrameReader behind;

  private @Nullable NoteReader notes;
  private int notesProcess;
  private long notesPosition;
  private long length;
  private long living;
  private int framesAhead;
  private boolean sawEnd;
  private boolean unreadable;
  private boolean abandoned;
  private boolean loaded;

  Ingest(LoadedTrace trace) {
    this.trace = trace;
    this.ahead = trace.file.frames();
    this.behind = trace.file.frames();
  }

  /**
   * Works for about that long, and returns whether it has caught up with that state of the file.
   */
  boolean advance(LiveTrace.State file, long nanos) throws IOException {
    boolean caughtUp = work(file, nanos, true);
    if (caughtUp) {
      settle(file);
    }
    return caughtUp;
  }

  /** The same for the notes alone, which hold the hits. */
  boolean advanceNotes(LiveTrace.State file, long nanos) throws IOException {
    return work(file, nanos, false);
  }

  private boolean work(LiveTrace.State file, long nanos, boolean withEvents) throws IOException {
    length = file.length();
    long deadline = System.nanoTime() + nanos;
    boolean more;
    do {
      more = !abandoned && (readNote() || readAhead() || (withEvents && loadEvents()));
      if (more && living > MOST_LIVING) {
        abandon("Only a part of the trace is shown: it needs " + StoreException.moreMemory() + ".");
      }
    } while (more && System.nanoTime() - deadline < 0);
    return !more;
  }

  /** Gives up on the rest of the trace. */
  void abandon(String notice) {
    notices.add(notice);
    abandoned = true;
    loaded = true;
  }

  Summary summary() {
    double progress = loaded ? 1 : Math.min(1, (double) behind.position() / Math.max(1, length));
    return notices.summarize(trace, loaded, progress, length);
  }

  private boolean readAhead() throws IOException {
    if (sawEnd || unreadable || framesAhead == MOST_FRAMES_AHEAD) {
      return false;
    }
    long position = ahead.position();
    try {
      Frame frame = ahead.next(length);
      if (frame != null) {
        sort(frame, position);
      }
      return frame != null;
    } catch (WireException e) {
      unreadable = true;
      notices.unreadableFrom(position, e);
      return true;
    }
  }

  private void sort(Frame frame, long position) throws WireException {
    if (frame.kind() == Frame.Kind.END) {
      sawEnd = true;
      return;
    }
    if (frame.process() < 1 || frame.process() > Limits.PROCESSES) {
      long number = Integer.toUnsignedLong(frame.process());
      throw WireException.overLimit("a process's number", number, Limits.PROCESSES);
    }
    RecordedProcess process = trace.process(frame.process());
    if (process != null && process.isDamaged()) {
      return;
    }
    if (frame.kind() == Frame.Kind.NOTES) {
      openNotes(frame, position);
    } else if (process == null) {
      notices.damagedProcess(frame.process(), position, notStarted());
    } else {
      process.unloaded.addLast(position);
      framesAhead++;
    }
  }

  private void openNotes(Frame frame, long position) {
    notesProcess = frame.process();
    notesPosition = position;
    try {
      notes = new NoteReader(frame.payload());
    } catch (WireException e) {
      damage(notesProcess, position, e);
    }
  }

  /** One note at a time, because a single frame may hold millions. */
  private boolean readNote() {
    if (notes == null) {
      return false;
    }
    try {
      Note note = notes.next();
      RecordedProcess process = trace.process(notesProcess);
      if (note == null) {
        notes = null;
      } else if (process != null) {
        trace.activate(process).add(note, notesPosition);
      } else if (note instanceof Note.Started started) {
        trace.start(notesProcess, started);
      } else {
        throw notStarted();
      }
    } catch (WireException e) {
      notes = null;
      damage(notesProcess, notesPosition, e);
    }
    return true;
  }

  private boolean loadEvents() throws IOException {
    long position = behind.position();
    Frame frame = behind.next(ahead.position());
    if (frame == null) {
      return false;
    }
    RecordedProcess process = trace.process(frame.process());
    if (process == null || process.unloaded.isEmpty() || process.unloaded.getFirst() != position) {
      return true;
    }
    try {
      int before = process.events.living().size();
      trace.activate(process).add(frame);
      living += process.events.living().size() - before;
      process.unloaded.removeFirst();
      framesAhead--;
      spillIfOver(process);
    } catch (WireException e) {
      framesAhead -= process.unloaded.size();
      process.unloaded.clear();
      damage(process.number, position, e);
    }
    return true;
  }

  /** A frame with a good checksum and bad contents spoils only what its own process sent later. */
  private void damage(int number, long position, WireException cause) {
    RecordedProcess process = trace.process(number);
    if (process != null) {
      process.markDamaged();
    }
    notices.damagedProcess(number, position, cause);
  }

  private void settle(LiveTrace.State file) {
    if (abandoned) {
      return;
    }
    loaded = file.finished();
    if (loaded && sawEnd && ahead.position() < length) {
      notices.add("The trace goes on after its end mark. Those bytes were not read.");
    } else if (loaded && !sawEnd && !unreadable) {
      notices.add("The trace is cut off: its recording was not closed. All of it is shown.");
    }
    for (RecordedProcess process : trace.processes()) {
      if (loaded || !file.connected().contains(process.number)) {
        process.vanishUnlessEnded();
        spillIfOver(process);
      }
    }
  }

  private static void spillIfOver(RecordedProcess process) {
    if (process.unloaded.isEmpty() && process.stateAt(Scope.END) != ProcessInfo.State.RUNNING) {
      process.spill();
    }
  }

  private static WireException notStarted() {
    return WireException.damaged("a frame comes before its process's start");
  }
}
