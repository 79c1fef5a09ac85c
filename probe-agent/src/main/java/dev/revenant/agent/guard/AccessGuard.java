package dev.revenant.agent.guard;

import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.Method;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.Tracker;
import org.jspecify.annotations.Nullable;

/** The access rule without clauses, which is most of all guarded calls. */
final class AccessGuard extends Guard {
  private final Method method;

  AccessGuard(Tracker tracker, Method method) {
    super(tracker, false);
    this.method = method;
  }

  @Override
  protected @Nullable Exit enter(
      ThreadState thread,
      @Nullable Object self,
      @Nullable Object @Nullable [] args,
      @Nullable Object here) {
    return tracker.accesses.enter(thread, self, method, "");
  }
}
