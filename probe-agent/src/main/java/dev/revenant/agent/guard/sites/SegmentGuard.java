package dev.revenant.agent.guard.sites;

import dev.revenant.agent.guard.Guard;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.LifetimeState;
import dev.revenant.agent.track.Lifetimes;
import dev.revenant.agent.track.MethodName;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.check.Accesses;
import org.jspecify.annotations.Nullable;

/** Runs before a VarHandle is given a segment that says itself that its arena is closed. */
public final class SegmentGuard extends Guard {
  private final MethodName method;
  private final Lifetimes lifetimes;
  private final Accesses accesses;

  public SegmentGuard(MethodName method, Lifetimes lifetimes, Accesses accesses) {
    super(false);
    this.method = method;
    this.lifetimes = lifetimes;
    this.accesses = accesses;
  }

  @Override
  protected @Nullable Exit enter(
      ThreadState thread,
      @Nullable Object self,
      @Nullable Object @Nullable [] args,
      @Nullable Object argument,
      @Nullable Object result) {
    LifetimeState arena = lifetimes.find(thread, self);
    if (arena != null && arena.isDead()) {
      accesses.check(thread, self, method, "The call went through a VarHandle.");
    }
    return null;
  }
}
