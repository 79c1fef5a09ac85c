package dev.revenant.agent.track;

import dev.revenant.agent.send.Journal;
import java.util.concurrent.TimeUnit;

/**
 * Saves the death of native memory before the program goes on, since a crash would take what is
 * buffered with it. In a busy program that is too slow for each death, so those from known stacks
 * get a share of the time, and otherwise wait for the next tick.
 */
final class CrashEvidence {
  private static final long BURST_NANOS = TimeUnit.MILLISECONDS.toNanos(200);
  private static final int RUN_TIME_PER_SAVING_TIME = 100;

  private final Journal journal;

  /** The time at which the saving done so far is earned. Racing threads may overspend a little. */
  private volatile long earnedAt;

  CrashEvidence(Journal journal) {
    this.journal = journal;
  }

  /** Call it outside any lock, after a call that may have ended the lifetime. */
  void keep(LifetimeState lifetime) {
    if (!lifetime.facts.freesNativeMemory() || !lifetime.dead || lifetime.deathSaved) {
      return;
    }
    lifetime.deathSaved = true;
    long start = journal.now();
    boolean newBirth = lifetime.birthStack.markSaved();
    boolean newDeath = lifetime.deathStack.markSaved();
    if (newBirth || newDeath || earnedAt - start < BURST_NANOS * RUN_TIME_PER_SAVING_TIME) {
      journal.save();
      earnedAt = Math.max(earnedAt, start) + (journal.now() - start) * RUN_TIME_PER_SAVING_TIME;
    }
  }
}
