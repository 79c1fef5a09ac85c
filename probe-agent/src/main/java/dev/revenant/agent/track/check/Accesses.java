package dev.revenant.agent.track.check;

import dev.revenant.agent.stack.Stack;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.LifetimeState;
import dev.revenant.agent.track.Lifetimes;
import dev.revenant.agent.track.MethodName;
import dev.revenant.agent.track.Steps;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.pause.Pauses;
import dev.revenant.agent.wire.HitKind;
import java.nio.Buffer;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Checks the uses of objects. */
public final class Accesses {
  private final Lifetimes lifetimes;
  private final Steps steps;
  private final Hits hits;
  private final @Nullable Pauses pauses;

  public Accesses(Lifetimes lifetimes, Steps steps, Hits hits, @Nullable Pauses pauses) {
    this.lifetimes = lifetimes;
    this.steps = steps;
    this.hits = hits;
    this.pauses = pauses;
  }

  /** Enters a call on an object. Returns null where it is untracked, or part of an outer call. */
  public @Nullable Exit enter(
      ThreadState thread, @Nullable Object receiver, MethodName method, String detail) {
    LifetimeState lifetime = lifetimes.find(thread, receiver);
    if (receiver == null || lifetime == null || thread.isUsing(lifetime)) {
      return null;
    }
    Stack watched = null;
    if (pauses != null && pauses.watches(thread, lifetime, method)) {
      watched = steps.stackHere();
      if (pauses.hold(thread, lifetime, method, watched)) {
        // Its pool may have handed the object out again.
        lifetime = lifetimes.find(thread, receiver);
        if (lifetime == null) {
          return null;
        }
      }
    }
    int view = steps.viewSymbol(lifetime, receiver);
    int flags = 0;
    LifetimeState zombie = lifetime.zombie();
    if (zombie == null && watched != null) {
      steps.hint(lifetime, steps.describe(thread, lifetime, method, view, watched, null));
    } else if (zombie == null) {
      steps.use(thread, lifetime, method, view);
    } else if (!thread.isWithin(ThreadState.ALLOWS_ALL)
        && !(lifetime.sharesMemory() && receiver instanceof Buffer)
        && !thread.isUsing(zombie)) {
      Hits.Call call = new Hits.Call(HitKind.USE_AFTER_RELEASE, lifetime, receiver, method, detail);
      flags |= hits.accuse(thread, zombie, call) ? ThreadState.HIT : 0;
    }
    return thread.pushUse(lifetime, flags, view);
  }

  /** Treats passing an object, or an array or JDK collection of them, as using it. */
  public void checkArgument(
      ThreadState thread, @Nullable Object argument, MethodName method, String detail) {
    if (argument instanceof Object[] items) {
      for (Object item : items) {
        check(thread, item, method, detail);
      }
    } else if (argument instanceof Collection<?> items
        && items.getClass().getClassLoader() == null) {
      checkArgument(thread, items.toArray(), method, detail);
    } else {
      check(thread, argument, method, detail);
    }
  }

  /** A use that is over at once. */
  public void check(ThreadState thread, @Nullable Object used, MethodName method, String detail) {
    Exit exit = enter(thread, used, method, detail);
    if (exit != null) {
      exit.leave(null, false);
    }
  }
}
