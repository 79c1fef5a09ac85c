package dev.revenant.agent.track.check;

import dev.revenant.agent.track.LifetimeState;
import dev.revenant.agent.track.ThreadState;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** Freed memory that is held back, first in and first out, up to a number of bytes. */
public final class Treadmill {
  /** What freed memory is filled with, as by MallocScribble. */
  public static final byte PATTERN = 0x55;

  /** Tiny buffers cost more on the heap than their own bytes. */
  private static final int BYTES_FOR_BOOKKEEPING = 256;

  /** Memory that has been filled with a pattern. */
  public interface Held {
    LifetimeState lifetime();

    long bytes();

    /** The offset of the first byte that no longer has the pattern, or -1. */
    long firstChange();

    /** Hands the memory back to its library. */
    void free();
  }

  private final Hits hits;
  private final long capacity;
  private final ArrayDeque<Held> held = new ArrayDeque<>();
  private long bytes;
  private boolean stopped;

  public Treadmill(Hits hits, long capacity) {
    this.hits = hits;
    this.capacity = capacity;
  }

  /** Whether the memory fits, and is not just leaving. */
  public boolean takes(ThreadState thread, LifetimeState lifetime, long size) {
    return size + BYTES_FOR_BOOKKEEPING <= capacity
        && !thread.isInside(lifetime.id(), ThreadState.FREES);
  }

  public void add(ThreadState thread, Held memory) {
    synchronized (this) {
      held.add(memory);
      bytes += memory.bytes() + BYTES_FOR_BOOKKEEPING;
    }
    shed(thread);
  }

  /** Checks and frees everything, now and from now on. */
  public void stop(ThreadState thread) {
    synchronized (this) {
      stopped = true;
    }
    shed(thread);
  }

  private void shed(ThreadState thread) {
    for (Held oldest = excess(); oldest != null; oldest = excess()) {
      try {
        try {
          inspect(thread, oldest);
        } finally {
          free(thread, oldest);
        }
      } catch (RuntimeException | Error e) {
        // Passed on, it would make the caller free the memory that it has just added.
        thread.faults.latest = e;
        thread.faults.all++;
      }
    }
  }

  private void inspect(ThreadState thread, Held memory) {
    long offset = memory.firstChange();
    if (offset >= 0) {
      hits.discovered(
          thread,
          memory.lifetime(),
          "<write>",
          "Its memory was written at offset "
              + offset
              + " after the last release, through an array, an address or a view that no guard sees. The write was found later, so its stack is unknown.");
    }
  }

  /** With the guards on, as if the library had not been put off: a quarantine acts in there. */
  private static void free(ThreadState thread, Held memory) {
    boolean wasInAgent = thread.inAgent;
    thread.push(
        memory.lifetime().id(), ThreadState.USES | ThreadState.COUNTS | ThreadState.FREES, 0);
    thread.inAgent = false;
    try {
      memory.free();
    } finally {
      thread.inAgent = wasInAgent;
      thread.pop();
    }
  }

  private synchronized @Nullable Held excess() {
    Held oldest = stopped || bytes > capacity ? held.poll() : null;
    if (oldest != null) {
      bytes -= oldest.bytes() + BYTES_FOR_BOOKKEEPING;
    }
    return oldest;
  }
}
