package dev.revenant.agent.track;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The last few lifetimes that one thread worked on: those that an exception there may strand. */
public final class RecentLifetimes {
  private static final int KEPT = 8;

  /** So that an idle object's history does not fill with a busy thread's exceptions. */
  private static final int MOST_EXCEPTIONS = 4;

  private final @Nullable LifetimeState[] lifetimes = new LifetimeState[KEPT];
  private final int[] exceptions = new int[KEPT];
  private int oldest;

  void add(LifetimeState lifetime) {
    int slot = 0;
    while (slot < KEPT && lifetimes[slot] != lifetime) {
      slot++;
    }
    if (slot == KEPT) {
      slot = freeSlot();
      lifetimes[slot] = lifetime;
    }
    exceptions[slot] = 0;
  }

  private int freeSlot() {
    for (int i = 0; i < KEPT; i++) {
      LifetimeState known = lifetimes[i];
      if (known == null || known.dead) {
        return i;
      }
    }
    return oldest++ & (KEPT - 1);
  }

  /** Whether {@link #passedByException} has any to give. */
  public boolean hasLiving() {
    for (int i = 0; i < KEPT; i++) {
      if (isAtRisk(i)) {
        return true;
      }
    }
    return false;
  }

  /** The living ones, each of which is counted as having met one more exception. */
  public List<LifetimeState> passedByException() {
    List<LifetimeState> living = new ArrayList<>();
    for (int i = 0; i < KEPT; i++) {
      if (isAtRisk(i)) {
        living.add(lifetimes[i]);
        exceptions[i]++;
      }
    }
    return living;
  }

  private boolean isAtRisk(int slot) {
    LifetimeState lifetime = lifetimes[slot];
    return lifetime != null
        && !lifetime.dead
        && !lifetime.kept
        && !lifetime.collected
        && exceptions[slot] < MOST_EXCEPTIONS;
  }
}
