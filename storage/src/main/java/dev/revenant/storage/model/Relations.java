package dev.revenant.storage.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A lifetime's direct ties to others. A trace from a stranger may tie them in a circle.
 *
 * @param parent the lifetime whose death makes this one unusable
 * @param children the first {@value #MOST_CHILDREN} lifetimes whose parent it is
 * @param causeOfDeath the lifetime whose own death made the last release
 * @param earlierLife the previous lifetime of the same Java object
 */
public record Relations(
    @Nullable LifetimeId parent,
    List<LifetimeId> children,
    @Nullable LifetimeId causeOfDeath,
    @Nullable LifetimeId earlierLife) {
  public static final int MOST_CHILDREN = 1_000;
  public static final Relations NONE = new Relations(null, List.of(), null, null);
}
