package dev.revenant.agent.track;

import dev.revenant.agent.reflect.Slot;
import org.jspecify.annotations.Nullable;

/** Which lifetime each object has. It never calls an object's equals, hashCode or toString. */
final class Handles {
  private final IdentityTable table = new IdentityTable();

  @Nullable Lifetime get(Object object, Shape shape) {
    if (shape.slot == Slot.NONE) {
      return shape.inTable ? table.get(object) : null;
    }
    // A slot may hold a lifetime of an earlier recording, or one copied from another object.
    return Slot.get(object, shape.slot) instanceof Lifetime own
            && own.shape == shape
            && (own.get() == object || own.isUntracked())
        ? own
        : null;
  }

  void put(Object object, Shape shape, Lifetime lifetime) {
    if (shape.slot == Slot.NONE) {
      shape.inTable = true;
      table.put(object, lifetime);
    } else {
      Slot.put(object, shape.slot, lifetime);
    }
  }

  void dropCollected() {
    table.dropCollected();
  }
}
