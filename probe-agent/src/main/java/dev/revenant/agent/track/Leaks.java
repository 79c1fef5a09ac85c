package dev.revenant.agent.track;

import dev.revenant.agent.send.Journal;
import dev.revenant.agent.wire.AccessKind;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;

/** Finds the living objects that the garbage collector has taken, or whose holders ended. */
public final class Leaks {
  /** Checked in one go under the monitor, so that a million living objects cause no long pause. */
  private static final int BATCH = 4_096;

  private final Journal journal;
  private final Counts counts;
  private final Lifetimes lifetimes;
  private final ForcedCollection collection = new ForcedCollection();
  private volatile boolean closed;
  private WeakReference<Object> canary = new WeakReference<>(new Object());

  public Leaks(Journal journal, Lifetimes lifetimes, Counts counts) {
    this.journal = journal;
    this.lifetimes = lifetimes;
    this.counts = counts;
  }

  /** The lifetimes of a profile that somebody has yet to end. */
  public static List<LifetimeState> outstanding(Lifetimes lifetimes, String profile) {
    List<LifetimeState> found = new ArrayList<>();
    for (LaneWriter writer : lifetimes.writers) {
      synchronized (writer.lane) {
        for (LifetimeState lifetime : writer.living()) {
          if (!lifetime.kept && !lifetime.adopted && lifetime.facts.profile().equals(profile)) {
            found.add(lifetime);
          }
        }
      }
    }
    return found;
  }

  /**
   * Makes a lifetime a certain leak now, because its holder, of the class with that symbol, ended.
   */
  public static void outlived(LifetimeState lifetime, Caller step, int holder, Counts counts) {
    synchronized (lifetime.writer.lane) {
      if (!lifetime.hasEnded() && !lifetime.collected && !counts.hadFault(lifetime)) {
        lifetime.writer.access(lifetime, step, AccessKind.OUTLIVED, holder);
        lifetime.writer.collected(lifetime);
      }
    }
  }

  public void sweepAfterCollection() {
    if (canary.refersTo(null)) {
      canary = new WeakReference<>(new Object());
      sweep(false);
      lifetimes.table.dropCollected();
    }
  }

  /**
   * Makes the last search. Nothing is called collected after it.
   *
   * @param force whether to force a collection, so that a certain leak does not depend on luck
   */
  public void close(boolean force) {
    boolean worthIt = false;
    for (LaneWriter writer : lifetimes.writers) {
      synchronized (writer.lane) {
        worthIt |= force && writer.hasLivingToRelease();
      }
    }
    if (worthIt) {
      collection.run();
    }
    sweep(false);
    closed = true;
  }

  /** Forces a collection, and finds what it took. */
  public void search() {
    collection.run();
    sweep(false);
  }

  /** Writes out what is still pending for the living. */
  public void endRuns() {
    sweep(true);
    lifetimes.table.close();
  }

  private void sweep(boolean last) {
    for (LaneWriter writer : lifetimes.writers) {
      sweep(writer, last);
    }
  }

  /** Backwards, since a lifetime that leaves is replaced by the last one. */
  private void sweep(LaneWriter writer, boolean last) {
    int index = Integer.MAX_VALUE;
    while (index >= 0) {
      journal.makeRoom();
      synchronized (writer.lane) {
        List<LifetimeState> living = writer.living();
        index = Math.min(index, living.size() - 1);
        for (int end = Math.max(-1, index - BATCH); index > end; index--) {
          check(living.get(index), last);
        }
      }
    }
  }

  private void check(LifetimeState lifetime, boolean last) {
    boolean collected = lifetime.refersTo(null) && !closed;
    if ((!collected && !last) || counts.confirmDeath(lifetime)) {
      return;
    }
    // Its release may be the very event that a fault cost.
    if (counts.hadFault(lifetime) || (lifetime.keptWhileReachable && !collected)) {
      lifetimes.keep(lifetime);
    }
    if (collected) {
      lifetime.writer.collected(lifetime);
    } else {
      lifetime.writer.endRun(lifetime);
    }
  }
}
