package dev.revenant.agent.guard;

import dev.revenant.agent.profile.TypeRules;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.Tracker;
import org.jspecify.annotations.Nullable;

/** Limits a guard in a shared base class to the subclasses whose conventions asked for it. */
final class OnlyFor extends Guard {
  private final TypeRules conventions;
  private final Guard guard;

  OnlyFor(Tracker tracker, TypeRules conventions, Guard guard) {
    super(tracker, guard.isCounting());
    this.conventions = conventions;
    this.guard = guard;
  }

  @Override
  boolean wantsStack(ThreadState thread, Object self) {
    return tracker.shapes.of(self).conventions() == conventions && guard.wantsStack(thread, self);
  }

  @Override
  protected @Nullable Exit enter(
      ThreadState thread,
      @Nullable Object self,
      @Nullable Object @Nullable [] args,
      @Nullable Object here) {
    boolean applies = self == null || tracker.shapes.of(self).conventions() == conventions;
    return applies ? guard.enter(thread, self, args, here) : null;
  }
}
