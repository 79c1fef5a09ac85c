package dev.revenant.agent.track;

import dev.revenant.agent.reflect.Slot;
import dev.revenant.agent.track.types.ClassFacts;
import org.jspecify.annotations.Nullable;

/** Which lifetime each object has. It never calls an object's equals, hashCode or toString. */
final class LifetimeTable {
  private final IdentityTable table = new IdentityTable();

  @Nullable LifetimeState get(Object object, ClassFacts facts) {
    if (facts.slot() == Slot.NONE) {
      return facts.inTable ? table.get(object) : null;
    }
    // A slot may hold a lifetime of an earlier recording, or one copied from another object.
    return Slot.get(object, facts.slot()) instanceof LifetimeState own
            && own.facts == facts
            && (own.get() == object || own.isUntracked())
        ? own
        : null;
  }

  void put(Object object, ClassFacts facts, LifetimeState lifetime) {
    if (facts.slot() == Slot.NONE) {
      facts.inTable = true;
      table.put(object, lifetime);
    } else {
      Slot.put(object, facts.slot(), lifetime);
    }
  }

  void dropCollected() {
    table.dropCollected();
  }
}
