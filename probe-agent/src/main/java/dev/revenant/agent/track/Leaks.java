package dev.revenant.agent.track;

import dev.revenant.agent.send.Journal;
import java.lang.ref.WeakReference;
import java.util.List;

/** Finds the living objects that the garbage collector has taken. */
final class Leaks {
  /** Checked in one go under the monitor, so that a million living objects cause no long pause. */
  private static final int BATCH = 4_096;

  private final Journal journal;
  private final List<Ledger> ledgers;
  private final Handles handles;
  private final Counts counts;
  private final Lifetimes lifetimes;
  private volatile boolean closed;
  private WeakReference<Object> canary = new WeakReference<>(new Object());

  Leaks(
      Journal journal, List<Ledger> ledgers, Handles handles, Counts counts, Lifetimes lifetimes) {
    this.journal = journal;
    this.ledgers = ledgers;
    this.handles = handles;
    this.counts = counts;
    this.lifetimes = lifetimes;
  }

  void sweepAfterCollection() {
    if (canary.refersTo(null)) {
      canary = new WeakReference<>(new Object());
      sweep(false);
      handles.dropCollected();
    }
  }

  /**
   * Makes the last search. Nothing is called collected after it.
   *
   * @param force whether to force a collection, so that a certain leak does not depend on luck
   */
  void close(boolean force) {
    boolean worthIt = false;
    for (Ledger ledger : ledgers) {
      synchronized (ledger.lane) {
        worthIt |= force && ledger.hasLivingToRelease();
      }
    }
    if (worthIt) {
      System.gc();
    }
    sweep(false);
    closed = true;
  }

  /** Writes out what is still pending for the living. */
  void endRuns() {
    sweep(true);
  }

  private void sweep(boolean last) {
    for (Ledger ledger : ledgers) {
      sweep(ledger, last);
    }
  }

  /** Backwards, since a lifetime that leaves is replaced by the last one. */
  private void sweep(Ledger ledger, boolean last) {
    int index = Integer.MAX_VALUE;
    while (index >= 0) {
      journal.makeRoom();
      synchronized (ledger.lane) {
        List<Lifetime> living = ledger.living();
        index = Math.min(index, living.size() - 1);
        for (int end = Math.max(-1, index - BATCH); index > end; index--) {
          check(living.get(index), last);
        }
      }
    }
  }

  private void check(Lifetime lifetime, boolean last) {
    boolean collected = lifetime.refersTo(null) && !closed;
    if ((!collected && !last) || counts.confirmDeath(lifetime)) {
      return;
    }
    if (counts.hadFault(lifetime)) {
      // Its release may be the very event that the fault cost.
      lifetimes.keep(lifetime);
    }
    if (collected) {
      lifetime.ledger.collected(lifetime);
    } else {
      lifetime.ledger.endRun(lifetime);
    }
  }
}
