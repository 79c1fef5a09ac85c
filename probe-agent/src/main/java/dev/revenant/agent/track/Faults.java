package dev.revenant.agent.track;

import dev.revenant.agent.send.Journal;
import dev.revenant.agent.wire.Note;
import org.jspecify.annotations.Nullable;

/**
 * Errors that struck inside a guard and were kept from the program. Guards write the fields
 * directly, because a full stack leaves no room for a call. Racing threads may count one too few.
 */
public final class Faults {
  public @Nullable Throwable latest;
  public int all;

  /** Those that may have cost a birth, retain or release. */
  public int counting;

  private int reported;
  private long checkedAt;

  /** Puts the faults since the last call into the trace. */
  public synchronized void report(Journal journal) {
    long now = journal.now();
    int total = all;
    Throwable cause = latest;
    if (total != reported && cause != null) {
      String reason = "an error in the agent";
      if (cause instanceof StackOverflowError || cause instanceof OutOfMemoryError) {
        reason = "the program met " + cause.getClass().getSimpleName();
      } else {
        StackTraceElement[] frames = cause.getStackTrace();
        journal.warn("A guard failed: " + cause + (frames.length == 0 ? "" : " at " + frames[0]));
      }
      journal.note(new Note.Lost(Math.max(1, total - reported), checkedAt, now, 0, reason));
      reported = total;
      // Its backtrace would keep the program's classes loaded.
      latest = null;
    }
    checkedAt = now;
  }
}
