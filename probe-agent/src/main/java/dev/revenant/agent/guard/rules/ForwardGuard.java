package dev.revenant.agent.guard.rules;

import dev.revenant.agent.guard.Guard;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.LifetimeState;
import dev.revenant.agent.track.Lifetimes;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.types.ClassFacts;
import dev.revenant.agent.track.types.KnownClasses;
import org.jspecify.annotations.Nullable;

/** The forward rule: notes which view a retain or release was called on before it is passed on. */
final class ForwardGuard extends Guard {
  private final Lifetimes lifetimes;
  private final KnownClasses classes;

  ForwardGuard(Lifetimes lifetimes, KnownClasses classes) {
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
    ClassFacts facts = self == null ? null : classes.of(self);
    if (facts == null || !facts.isView()) {
      return null;
    }
    LifetimeState lifetime = lifetimes.find(thread, self);
    return lifetime == null ? null : thread.push(lifetime.id(), 0, classes.symbolOf(facts));
  }
}
