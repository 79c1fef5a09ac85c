package dev.revenant.agent.track.types;

import dev.revenant.agent.send.Journal;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** For each profile, the lifetimes that may have missed events because a class had no guards. */
public final class Gaps {
  /** One profile's. */
  public static final class Gap {
    private static final long FOR_GOOD = Long.MAX_VALUE;

    private volatile long lastLifetime;
    private volatile boolean suspected;

    public boolean covers(long lifetime) {
      return lifetime <= lastLifetime;
    }

    /** Whether a class is known to lack guards, and not yet whether that matters. */
    public boolean isSuspected() {
      return suspected;
    }

    public boolean lasts() {
      return lastLifetime == FOR_GOOD;
    }
  }

  private final Journal journal;
  private final Map<String, Gap> byProfile = new ConcurrentHashMap<>();

  private volatile Runnable audit = () -> {};

  public Gaps(Journal journal) {
    this.journal = journal;
  }

  /** Sets what looks for gaps. It must be cheap when there can be no new one. */
  public void findWith(Runnable audit) {
    this.audit = audit;
  }

  /** Brings the gaps up to date, as is due before any object is accused. */
  public void find() {
    audit.run();
  }

  public void suspect(String profile) {
    of(profile).suspected = true;
  }

  public void dropSuspicions() {
    for (Gap gap : byProfile.values()) {
      gap.suspected = false;
    }
  }

  /** Notes a gap over the lifetimes born so far or, unless it was repaired, over all to come. */
  public synchronized void open(String profile, boolean repaired) {
    Gap gap = of(profile);
    gap.lastLifetime = Math.max(gap.lastLifetime, repaired ? journal.lastLifetime() : Gap.FOR_GOOD);
  }

  Gap of(String profile) {
    Gap fresh = new Gap();
    Gap known = byProfile.putIfAbsent(profile, fresh);
    return known == null ? fresh : known;
  }
}
