package dev.revenant.agent.track;

import dev.revenant.agent.send.Journal;

/**
 * Keeps each count right under races, without holding a lock while the library runs.
 *
 * <p>A retain is recorded after it succeeded and a release before it happens, so the recorded count
 * never lags behind a reference that someone may use. A release that would reach 0 waits, because a
 * try-retain may have succeeded unrecorded. It becomes a death when the library says so, or when no
 * retain or release is in flight any more.
 */
public final class Counts {
  /** What became of a retain or release. */
  public enum Outcome {
    /** It is in flight, and {@link #leave} must follow. */
    ENTERED,
    /** As {@link #ENTERED}, and it looks like the last. */
    LAST,
    /** The object is dead, or the call gives back more than there is. */
    REFUSED
  }

  private final Faults faults;
  private final CrashEvidence crashEvidence;

  public Counts(Faults faults, Journal journal) {
    crashEvidence = new CrashEvidence(journal);
    this.faults = faults;
  }

  public Outcome enterRetain(LifetimeState lifetime) {
    synchronized (lifetime.writer.lane) {
      lifetime.callsInFlight += lifetime.dead ? 0 : 1;
      return lifetime.dead ? Outcome.REFUSED : Outcome.ENTERED;
    }
  }

  /**
   * Ends a retain that succeeded, and records after it any release that it saved from being last.
   */
  public void leaveRetained(LifetimeState lifetime, int amount, Caller step) {
    synchronized (lifetime.writer.lane) {
      lifetime.callsInFlight--;
      if (lifetime.dead) {
        return;
      }
      int before = lifetime.count;
      lifetime.writer.changeCount(
          lifetime, (int) Math.min((long) before + amount, Integer.MAX_VALUE), step);
      Caller waiting = lifetime.lastRelease;
      if (waiting != null) {
        lifetime.lastRelease = null;
        lifetime.writer.changeCount(lifetime, amount, waiting);
      }
    }
  }

  public Outcome enterRelease(LifetimeState lifetime, int amount, Caller step) {
    Outcome outcome = tryRelease(lifetime, amount, step);
    if (outcome != Outcome.REFUSED || lifetime.dead) {
      return outcome;
    }
    // The library's count decides, in case a retain went unseen.
    boolean settled = lifetime.lastRelease == null || isInDoubt(lifetime);
    int actual = settled ? lifetime.facts.countOf(lifetime.get()) : -1;
    synchronized (lifetime.writer.lane) {
      if (actual >= amount && !lifetime.dead) {
        lifetime.lastRelease = null;
        lifetime.count = actual;
        return tryRelease(lifetime, amount, step);
      }
      return Outcome.REFUSED;
    }
  }

  /**
   * Ends a retain or release, and settles a waiting last release if nothing else is in flight.
   *
   * @param survived whether the call's own result says that the object lives on
   */
  @SuppressWarnings("ReferenceEquality") // The same call, not a later one from the same place.
  public void leave(LifetimeState lifetime, boolean survived) {
    if (lifetime.dead) {
      return;
    }
    Caller waiting;
    synchronized (lifetime.writer.lane) {
      waiting = --lifetime.callsInFlight == 0 ? lifetime.lastRelease : null;
    }
    if (waiting == null) {
      return;
    }
    int actual = lifetime.facts.countOf(lifetime.get());
    int count = actual < 0 && survived ? 1 : Math.max(actual, 0);
    synchronized (lifetime.writer.lane) {
      if (lifetime.lastRelease == waiting && lifetime.callsInFlight == 0) {
        lifetime.lastRelease = null;
        lifetime.count = Math.max(lifetime.count, count == 0 ? 0 : count + 1);
        lifetime.writer.changeCount(lifetime, count, waiting);
      }
    }
  }

  /** Makes a waiting last release the death, and says whether the lifetime is dead now. */
  public boolean confirmDeath(LifetimeState lifetime) {
    synchronized (lifetime.writer.lane) {
      Caller waiting = lifetime.lastRelease;
      if (waiting != null) {
        lifetime.writer.changeCount(lifetime, 0, waiting);
      }
      return lifetime.dead;
    }
  }

  /** Follows the library where it sets a count outright. At 0 the lifetime ends. */
  public void set(LifetimeState lifetime, int count, Caller step) {
    synchronized (lifetime.writer.lane) {
      if (!confirmDeath(lifetime) && (count != lifetime.count || count == 0)) {
        lifetime.writer.changeCount(lifetime, count, step);
      }
    }
  }

  /** Forbids further uses. Until there is one, its owner can still release it, or leak it. */
  public void abort(LifetimeState lifetime, Caller step) {
    synchronized (lifetime.writer.lane) {
      lifetime.writer.endRun(lifetime);
      lifetime.abort = step.copy();
    }
  }

  /** Makes an abort the death, now that a use has met it. */
  void confirmAbort(LifetimeState lifetime) {
    Caller abort = lifetime.abort;
    if (abort != null) {
      set(lifetime, 0, abort);
    }
  }

  /** Makes the death durable if it freed native memory. No lock may be held. */
  public void saveDeath(LifetimeState lifetime) {
    crashEvidence.keep(lifetime);
  }

  /** Whether the record may have missed something, so that the library must be asked first. */
  boolean isInDoubt(LifetimeState lifetime) {
    return lifetime.adopted || hadFault(lifetime) || lifetime.facts.mayCountUnseen();
  }

  boolean hadFault(LifetimeState lifetime) {
    return lifetime.faultsBefore != faults.counting || lifetime.facts.gap().covers(lifetime.id);
  }

  private Outcome tryRelease(LifetimeState lifetime, int amount, Caller step) {
    synchronized (lifetime.writer.lane) {
      if (lifetime.dead || lifetime.lastRelease != null || amount > lifetime.count) {
        return Outcome.REFUSED;
      }
      if (amount == lifetime.count) {
        lifetime.lastRelease = step.copy();
      } else {
        lifetime.writer.changeCount(lifetime, lifetime.count - amount, step);
      }
      lifetime.callsInFlight++;
      return lifetime.lastRelease == null ? Outcome.ENTERED : Outcome.LAST;
    }
  }
}
