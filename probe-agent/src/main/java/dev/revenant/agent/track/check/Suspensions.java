package dev.revenant.agent.track.check;

import dev.revenant.agent.send.Console;
import dev.revenant.agent.send.Journal;
import dev.revenant.agent.wire.Note;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Threads that a hit has parked for a debugger. */
public final class Suspensions {
  private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  private final Journal journal;

  /** The hits that may go on. A resume can come before its thread has parked. */
  private final Map<Integer, Boolean> resumed = new ConcurrentHashMap<>();

  private volatile boolean over;

  public Suspensions(Journal journal) {
    this.journal = journal;
  }

  public void resume(int hit) {
    resumed.put(hit, true);
  }

  public void resumeAll() {
    over = true;
  }

  /** Parks until the collector resumes the hit, an interrupt comes, or a debugger sets the flag. */
  void park(int hit) {
    Thread thread = Thread.currentThread();
    Console.tell(
        "thread \""
            + thread.getName()
            + "\" of process "
            + ProcessHandle.current().pid()
            + " is suspended; resume it from Revenant, or set 'resume' in a debugger");
    boolean wasInterrupted = Thread.interrupted();
    boolean resume = false;
    while (!resume) {
      LockSupport.parkNanos(POLL_NANOS);
      resume |= over || thread.isInterrupted() || resumed.remove(hit) != null;
    }
    journal.note(new Note.Resumed(hit, journal.now()));
    if (wasInterrupted) {
      thread.interrupt();
    }
  }
}
