package dev.revenant.agent.guard;

import dev.revenant.agent.track.Shape;

/** Guards a class that no profile describes, when its first object is born. */
public interface LateRules {
  /** Returns whether the class's objects can be tracked. */
  boolean prepare(Class<?> type, Shape shape);
}
