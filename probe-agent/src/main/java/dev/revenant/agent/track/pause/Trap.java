package dev.revenant.agent.track.pause;

import dev.revenant.agent.options.PausePlan;
import java.util.concurrent.TimeUnit;

/** One trial of the plan, with what is left of it. {@link HeldThreads}' monitor guards that. */
final class Trap {
  private static final int MOST_PAUSES = 4;

  /** Its place in the plan. */
  final int number;

  final PausePlan.Trial trial;

  private long arrivals;
  private long nextArrival;
  private long nanosLeft;
  private int pauses;
  private boolean occupied;
  private volatile boolean used;
  private volatile boolean retired;

  Trap(int number, PausePlan.Trial trial) {
    this.number = number;
    this.trial = trial;
    nextArrival = trial.skip();
    nanosLeft = TimeUnit.MILLISECONDS.toNanos(trial.millis());
  }

  /** Counts an arrival, and says whether it is one to hold. */
  boolean arrive() {
    return arrivals++ >= nextArrival && !occupied && !retired;
  }

  /** Returns how long the thread may be held. */
  long enter() {
    occupied = true;
    return nanosLeft;
  }

  /** Time that a pause did not need goes to later arrivals, ever further apart. */
  void leave(long nanos) {
    occupied = false;
    used = true;
    nanosLeft -= nanos;
    nextArrival = arrivals + (1L << (2 * pauses)) - 1;
    if (++pauses == MOST_PAUSES || nanosLeft < TimeUnit.MILLISECONDS.toNanos(trial.millis()) / 2) {
      retire();
    }
  }

  /** The time that the budget must keep for it. */
  long claimNanos() {
    return used || retired ? 0 : TimeUnit.MILLISECONDS.toNanos(trial.millis());
  }

  void retire() {
    retired = true;
  }

  boolean isRetired() {
    return retired;
  }
}
