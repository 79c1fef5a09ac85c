package dev.revenant.agent.guard.rules;

import dev.revenant.agent.track.types.ClassFacts;

/** Guards a class that no profile describes, when its first object is born. */
public interface LateRules {
  /** Returns whether the class's objects can be tracked. */
  boolean prepare(Class<?> type, ClassFacts facts);
}
