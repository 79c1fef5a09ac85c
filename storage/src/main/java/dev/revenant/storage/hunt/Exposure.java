package dev.revenant.storage.hunt;

import dev.revenant.storage.model.Hit;
import dev.revenant.storage.model.Pause;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Tells which pause brought a hit about. */
public final class Exposure {
  private Exposure() {}

  /** The latest pause before the hit: on its object, or else on its thread, or else in its JVM. */
  public static Optional<Pause> of(Hit hit, List<Pause> pauses) {
    return pauses.stream()
        .filter(pause -> pause.lifetime().process() == hit.id().process())
        .filter(pause -> pause.from() <= hit.time() && !pause.stack().isEmpty())
        .max(
            Comparator.<Pause, Boolean>comparing(pause -> isOnZombie(pause, hit))
                .thenComparing(pause -> pause.thread().javaId() == hit.thread().javaId())
                .thenComparingLong(Pause::from));
  }

  private static boolean isOnZombie(Pause pause, Hit hit) {
    return pause.lifetime().equals(hit.lifetime()) || pause.lifetime().equals(hit.child());
  }
}
