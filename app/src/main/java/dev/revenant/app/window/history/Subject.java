package dev.revenant.app.window.history;

import dev.revenant.storage.model.Hit;
import dev.revenant.storage.model.HitId;
import dev.revenant.storage.model.Leak;
import dev.revenant.storage.model.LifetimeId;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A lifetime, and why the user is looking at it.
 *
 * @param hit the hit on it that was chosen
 * @param leak the leak that it is the sample of
 */
public record Subject(LifetimeId lifetime, @Nullable HitId hit, @Nullable Leak leak) {
  static Subject of(LifetimeId lifetime) {
    return new Subject(lifetime, null, null);
  }

  public static Subject of(Hit hit) {
    return new Subject(hit.lifetime(), hit.id(), null);
  }

  public static Subject of(Leak leak) {
    return new Subject(leak.cohort().sample(), null, leak);
  }

  /** A leak's figures change as it grows, and it is still the same subject. */
  boolean isLike(@Nullable Subject other) {
    return other != null && lifetime.equals(other.lifetime) && Objects.equals(hit, other.hit);
  }
}
