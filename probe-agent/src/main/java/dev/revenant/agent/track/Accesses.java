package dev.revenant.agent.track;

import dev.revenant.agent.stack.Stack;
import dev.revenant.agent.wire.AccessKind;
import dev.revenant.agent.wire.HitKind;
import java.nio.Buffer;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Checks and records the uses of objects. */
public final class Accesses {
  private final Tracker tracker;
  private final boolean recorded;
  private final boolean withStacks;

  Accesses(Tracker tracker, Settings settings) {
    this.tracker = tracker;
    recorded = settings.accessCalls();
    withStacks = settings.accessStacks();
  }

  /** Enters a call on an object. Returns null where it is untracked, or part of an outer call. */
  public @Nullable Exit enter(
      ThreadState thread, @Nullable Object receiver, Method method, String detail) {
    Lifetime lifetime = tracker.lifetimes.find(thread, receiver);
    if (receiver == null || lifetime == null || thread.isInside(lifetime.id, ThreadState.USES)) {
      return null;
    }
    int view = tracker.viewSymbol(lifetime, receiver);
    int flags = ThreadState.USES;
    Lifetime zombie = lifetime.zombie();
    if (zombie == null) {
      if (recorded) {
        record(thread, lifetime, method, view);
      }
    } else if (!thread.isWithin(ThreadState.ALLOWS_ALL)
        && !(lifetime.sharesMemory && receiver instanceof Buffer)
        && !thread.isInside(zombie.id, ThreadState.USES)) {
      Hits.Call call = new Hits.Call(HitKind.USE_AFTER_RELEASE, lifetime, receiver, method, detail);
      flags |= tracker.hits.accuse(thread, zombie, call) ? ThreadState.HIT : 0;
    }
    return thread.push(lifetime.id, flags, view);
  }

  /** Treats passing an object, or an array or JDK collection of them, as using it. */
  public void checkArgument(
      ThreadState thread, @Nullable Object argument, Method method, String detail) {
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
  public void check(ThreadState thread, @Nullable Object used, Method method, String detail) {
    if (enter(thread, used, method, detail) != null) {
      thread.pop();
    }
  }

  /** Records a call with a hint, which is never merged into a run. */
  public void hint(Lifetime lifetime, Step step) {
    note(lifetime, step, AccessKind.CALL, 0);
  }

  /** Records an access of any kind, with the symbol of its party's class. */
  public void note(Lifetime lifetime, Step step, AccessKind kind, int party) {
    synchronized (lifetime.ledger.lane) {
      // Who passed a dead object on is evidence, and no correct program does that.
      if (!lifetime.dead || kind == AccessKind.HANDLER || kind == AccessKind.WRITE) {
        lifetime.ledger.access(lifetime, step, kind, party);
      }
    }
  }

  private void record(ThreadState thread, Lifetime lifetime, Method method, int view) {
    if (lifetime.user == thread && lifetime.userOwner == thread.owner()) {
      // Unlocked: another thread that uses the object at this instant can cost the tally a call.
      lifetime.moreCalls++;
      return;
    }
    Stack stack = withStacks ? tracker.stacks.intern(new Throwable()) : firstUse();
    Step step = tracker.step(thread, lifetime, method, view, stack, null);
    synchronized (lifetime.ledger.lane) {
      if (!lifetime.dead) {
        lifetime.ledger.call(lifetime, step, 0);
        lifetime.userOwner = thread.owner();
        lifetime.user = withStacks ? null : thread;
      }
    }
  }

  /** A missing retain leaves no step, so where each owner began to use an object is evidence. */
  private Stack firstUse() {
    return tracker.settings.stacks() ? tracker.stacks.spare() : Stack.NONE;
  }
}
