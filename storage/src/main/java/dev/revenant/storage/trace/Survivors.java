package dev.revenant.storage.trace;

import com.carrotsearch.hppc.LongHashSet;
import dev.revenant.agent.wire.Event;
import dev.revenant.agent.wire.EventKind;

/** The lifetimes of one process that a trim keeps: those never released, and those with a hit. */
final class Survivors {
  private final LongHashSet unreleased = new LongHashSet();
  private final LongHashSet hit = new LongHashSet();
  private long latest;

  void add(Event event) {
    latest = event.time;
    if (event.kind.isBirth()) {
      unreleased.add(event.lifetime);
    } else if (event.isDeath()) {
      unreleased.remove(event.lifetime);
    } else if (event.kind == EventKind.ZOMBIE) {
      // The hit's note may not have arrived yet.
      addHit(event.lifetime);
    }
  }

  void addHit(long lifetime) {
    hit.add(lifetime);
  }

  boolean contains(long lifetime) {
    return unreleased.contains(lifetime) || hit.contains(lifetime);
  }

  long latest() {
    return latest;
  }
}
