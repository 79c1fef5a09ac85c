package dev.revenant.agent.guard.rules;

import dev.revenant.agent.guard.Guard;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.MethodName;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.check.Accesses;
import org.jspecify.annotations.Nullable;

/** The access rule without clauses, which is most of all guarded calls. */
final class AccessGuard extends Guard {
  private final MethodName method;
  private final Accesses accesses;

  AccessGuard(MethodName method, Accesses accesses) {
    super(false);
    this.accesses = accesses;
    this.method = method;
  }

  @Override
  protected @Nullable Exit enter(
      ThreadState thread,
      @Nullable Object self,
      @Nullable Object @Nullable [] args,
      @Nullable Object argument,
      @Nullable Object result) {
    return accesses.enter(thread, self, method, "");
  }
}
