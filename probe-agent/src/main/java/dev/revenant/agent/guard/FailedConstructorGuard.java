package dev.revenant.agent.guard;

import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.Lifetime;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.Tracker;
import org.jspecify.annotations.Nullable;

/** An object whose constructor threw was never handed out, so nobody has to release it. */
final class FailedConstructorGuard extends Guard {
  FailedConstructorGuard(Tracker tracker) {
    super(tracker, false);
  }

  @Override
  protected @Nullable Exit enter(
      ThreadState thread,
      @Nullable Object self,
      @Nullable Object @Nullable [] args,
      @Nullable Object here) {
    Lifetime lifetime = self == null ? null : tracker.lifetimes.own(self, tracker.shapes.of(self));
    if (lifetime != null && !lifetime.isUntracked()) {
      tracker.lifetimes.keep(lifetime);
    }
    return null;
  }
}
