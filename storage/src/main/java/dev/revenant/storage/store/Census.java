package dev.revenant.storage.store;

import dev.revenant.agent.wire.Event;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The living objects of one process. Loading and replay move it on in the same way. */
final class Census {
  private final Living living = new Living();
  private long highest;
  private long bytes;

  /** Starts at a point where ids up to {@code highest} have been born. */
  Census(long highest) {
    this.highest = highest;
  }

  /** Whether the event starts a lifetime. Ids rise, so a birth that reuses one does not. */
  static boolean isNewBirth(Event event, long highest) {
    return event.kind.isBirth() && event.lifetime > highest;
  }

  /** Returns the lifetime that the event changed, or null if it is not among the living. */
  @Nullable Life apply(Event event) {
    if (isNewBirth(event, highest)) {
      highest = event.lifetime;
      Life life = new Life(event.lifetime);
      life.apply(event);
      add(life);
      return life;
    }
    Life life = event.kind.isTrimmed() ? null : living.get(event.lifetime);
    if (life != null) {
      bytes -= life.bytes;
      life.apply(event);
      if (life.isLiving()) {
        bytes += life.bytes;
      } else {
        living.remove(life);
      }
    }
    return life;
  }

  void add(Life life) {
    living.add(life);
    bytes += life.bytes;
  }

  @Nullable Life get(long id) {
    return living.get(id);
  }

  /** Visits the living in no particular order. */
  void forEach(Consumer<Life> action) {
    living.forEach(action);
  }

  int size() {
    return living.size();
  }

  long bytes() {
    return bytes;
  }

  /** The highest id born so far. */
  long highest() {
    return highest;
  }
}
