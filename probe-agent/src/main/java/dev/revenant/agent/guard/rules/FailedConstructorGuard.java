package dev.revenant.agent.guard.rules;

import dev.revenant.agent.guard.Guard;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.LifetimeState;
import dev.revenant.agent.track.Lifetimes;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.types.KnownClasses;
import org.jspecify.annotations.Nullable;

/** An object whose constructor threw was never handed out, so nobody has to release it. */
final class FailedConstructorGuard extends Guard {
  private final Lifetimes lifetimes;
  private final KnownClasses classes;

  FailedConstructorGuard(Lifetimes lifetimes, KnownClasses classes) {
    super(false);
    this.lifetimes = lifetimes;
    this.classes = classes;
  }

  @Override
  protected @Nullable Exit enter(
      ThreadState thread,
      @Nullable Object self,
      @Nullable Object @Nullable [] args,
      @Nullable Object argument,
      @Nullable Object result) {
    LifetimeState lifetime = self == null ? null : lifetimes.own(self, classes.of(self));
    if (lifetime != null && !lifetime.isUntracked()) {
      lifetimes.keep(lifetime);
    }
    return null;
  }
}
