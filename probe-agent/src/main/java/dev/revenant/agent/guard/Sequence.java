package dev.revenant.agent.guard;

import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.ThreadState;
import org.jspecify.annotations.Nullable;

/** Two guards on one method, the second inside the first. */
public final class Sequence extends Guard {
  private final Guard outer;
  private final Guard inner;

  public Sequence(Guard outer, Guard inner) {
    super(outer.isCounting() || inner.isCounting());
    this.outer = outer;
    this.inner = inner;
  }

  @Override
  protected @Nullable Exit enter(
      ThreadState thread,
      @Nullable Object self,
      @Nullable Object @Nullable [] args,
      @Nullable Object argument,
      @Nullable Object result) {
    Exit first = outer.enter(thread, self, args, argument, result);
    if (first == null || first instanceof Skip) {
      return first == null ? inner.enter(thread, self, args, argument, result) : first;
    }
    Exit second;
    try {
      second = inner.enter(thread, self, args, argument, result);
    } catch (RuntimeException | Error e) {
      first.leave(null, true);
      throw e;
    }
    if (second instanceof Skip) {
      first.leave(null, false);
      return second;
    }
    return second == null ? first : new Both(thread, first, second);
  }

  private static final class Both extends Exit {
    private final Exit first;
    private final Exit second;

    Both(ThreadState thread, Exit first, Exit second) {
      super(thread);
      this.first = first;
      this.second = second;
    }

    @Override
    public void leave(@Nullable Object result, boolean threw) {
      try {
        second.leave(result, threw);
      } finally {
        first.leave(result, threw);
      }
    }
  }
}
