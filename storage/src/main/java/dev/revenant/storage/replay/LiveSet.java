package dev.revenant.storage.replay;

import dev.revenant.agent.wire.Event;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The living objects of one process. Loading and replay move it on in the same way. */
public final class LiveSet {
  /** The heap that each takes, with its share of the map. */
  public static final int BYTES_EACH = 184;

  private final LifetimeMap living = new LifetimeMap();
  private long highest;
  private long bytes;

  /** Starts at a point where ids up to {@code highest} have been born. */
  public LiveSet(long highest) {
    this.highest = highest;
  }

  /** Whether the event starts a lifetime. Ids rise, so a birth that reuses one does not. */
  public static boolean isNewBirth(Event event, long highest) {
    return event.kind.isBirth() && event.lifetime > highest;
  }

  /** Returns the lifetime that the event changed, or null if it is not among the living. */
  public @Nullable ReplayedLifetime apply(Event event) {
    if (isNewBirth(event, highest)) {
      highest = event.lifetime;
      ReplayedLifetime state = new ReplayedLifetime(event.lifetime);
      state.apply(event);
      add(state);
      return state;
    }
    ReplayedLifetime state = event.kind.isTrimmed() ? null : living.get(event.lifetime);
    if (state != null) {
      bytes -= state.bytes;
      state.apply(event);
      if (state.isLiving()) {
        bytes += state.bytes;
      } else {
        living.remove(state);
      }
    }
    return state;
  }

  public void add(ReplayedLifetime state) {
    living.add(state);
    bytes += state.bytes;
  }

  public @Nullable ReplayedLifetime get(long id) {
    return living.get(id);
  }

  /** Visits the living in no particular order. */
  public void forEach(Consumer<ReplayedLifetime> action) {
    living.forEach(action);
  }

  public int size() {
    return living.size();
  }

  public long bytes() {
    return bytes;
  }

  /** The highest id born so far. */
  public long highest() {
    return highest;
  }
}
