package dev.revenant.agent.guard;

import dev.revenant.agent.profile.TypeRules;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.types.KnownClasses;
import org.jspecify.annotations.Nullable;

/** Limits a guard in a shared base class to the subclasses whose conventions asked for it. */
public final class OnlyFor extends Guard {
  private final TypeRules conventions;
  private final Guard guard;
  private final KnownClasses classes;

  public OnlyFor(TypeRules conventions, Guard guard, KnownClasses classes) {
    super(guard.isCounting());
    this.classes = classes;
    this.conventions = conventions;
    this.guard = guard;
  }

  @Override
  protected @Nullable Exit enter(
      ThreadState thread,
      @Nullable Object self,
      @Nullable Object @Nullable [] args,
      @Nullable Object argument,
      @Nullable Object result) {
    boolean applies = self == null || classes.of(self).conventions() == conventions;
    return applies ? guard.enter(thread, self, args, argument, result) : null;
  }
}
