package dev.revenant.agent.guard;

import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.Lifetime;
import dev.revenant.agent.track.Shape;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.Tracker;
import org.jspecify.annotations.Nullable;

/** The forward rule: notes which view a retain or release was called on before it is passed on. */
final class ForwardGuard extends Guard {
  ForwardGuard(Tracker tracker) {
    super(tracker, false);
  }

  @Override
  protected @Nullable Exit enter(
      ThreadState thread,
      @Nullable Object self,
      @Nullable Object @Nullable [] args,
      @Nullable Object here) {
    Shape shape = self == null ? null : tracker.shapes.of(self);
    if (shape == null || !shape.isView()) {
      return null;
    }
    Lifetime lifetime = tracker.lifetimes.find(thread, self);
    return lifetime == null ? null : thread.push(lifetime.id(), 0, tracker.shapes.symbolOf(shape));
  }
}
