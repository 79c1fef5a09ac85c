package dev.revenant.agent.track;

import dev.revenant.agent.boot.CurrentOwner;
import dev.revenant.agent.boot.ThreadOwned;
import dev.revenant.agent.boot.UseRun;
import dev.revenant.agent.stack.Stack;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The guarded calls that one thread is inside, which is how a delegating call becomes one event.
 * They are numbers in one array, since storing a reference costs a collector barrier on each call.
 */
public final class ThreadState extends ThreadOwned {
  /** Within the call, further uses of its lifetime are part of it. */
  public static final int USES = 1;

  /** Within the call, further retains and releases of its lifetime are part of it. */
  public static final int COUNTS = 2;

  /** Within the call, no use of any object is a hit. */
  public static final int ALLOWS_ALL = 4;

  /** The call is a hit, so the hits within it are its consequences. */
  public static final int HIT = 8;

  /** Objects born within the call are the library's own. */
  public static final int HIDES_BIRTHS = 16;

  /** The call ends its lifetime. */
  public static final int KILLS = 32;

  /** The call attaches a hint, which its delegates would repeat. */
  public static final int HINTS = 64;

  /** The call submits a task, which an executor's delegates would repeat. */
  public static final int SUBMITS = 128;

  /** The call frees memory that was put off, and must not be put off again. */
  public static final int FREES = 256;

  private static final int INHERITED = ALLOWS_ALL | HIT | HIDES_BIRTHS;
  private static final int LIFETIME = 0;
  private static final int FLAGS = 1;
  private static final int VIEW = 2;
  private static final int OWNER = 3;
  private static final int CAUSE = 4;
  private static final int STRIDE = 5;

  /** While set, guards do nothing: the agent itself is calling the program's getters. */
  public boolean inAgent;

  public final RecentLifetimes recent = new RecentLifetimes();

  /** The lifetime that the thread began last. */
  public @Nullable LifetimeState lastBorn;

  public final Faults faults;
  int id;
  @Nullable String name;
  int test;

  private final Exit pop = new Pop(this);
  private long[] calls = new long[STRIDE * 4];
  private int top;
  private Caller caller = new Caller(0, Stack.NONE, 0, null);
  private byte callerUses;

  final CurrentOwner owner = new CurrentOwner();

  ThreadState(Faults faults) {
    this.faults = faults;
  }

  /** Enters a call, and returns the way out of it. */
  public Exit push(long lifetime, int flags, int view) {
    int next = top + STRIDE;
    if (next == calls.length) {
      calls = Arrays.copyOf(calls, next * 2);
    }
    long[] all = calls;
    all[next + LIFETIME] = lifetime;
    all[next + FLAGS] = flags | (all[top + FLAGS] & INHERITED);
    all[next + VIEW] = view;
    all[next + OWNER] = all[top + OWNER];
    all[next + CAUSE] = (flags & KILLS) == 0 ? all[top + CAUSE] : lifetime;
    top = next;
    return pop;
  }

  /** Enters a use. Guarded code lets the uses within it pass without asking a guard. */
  public Exit pushUse(LifetimeState lifetime, int flags, int view) {
    Exit exit = new EndOfUse(this, lifetime);
    push(lifetime.id, flags | USES, view);
    lifetime.inside = threadId;
    return exit;
  }

  /** Enters a call that a library makes on behalf of the class with that symbol. */
  public Exit pushOwner(int symbol) {
    Exit exit = push(0, 0, 0);
    calls[top + OWNER] = symbol;
    owner.symbol = symbol;
    return exit;
  }

  public void pop() {
    top = Math.max(0, top - STRIDE);
    owner.symbol = (int) calls[top + OWNER];
  }

  /** Whether the thread is in a call on that lifetime that has one of the flags. */
  public boolean isInside(long lifetime, int flags) {
    for (int at = top; at > 0; at -= STRIDE) {
      if (calls[at + LIFETIME] == lifetime && (calls[at + FLAGS] & flags) != 0) {
        return true;
      }
    }
    return false;
  }

  /** Whether the thread is in a call of which a use of that lifetime is a part. */
  public boolean isUsing(LifetimeState lifetime) {
    return lifetime.inside == threadId || isInside(lifetime.id, USES);
  }

  /** Whether any enclosing call has one of the flags, which must be of the kind that covers all. */
  public boolean isWithin(int flags) {
    return (calls[top + FLAGS] & flags) != 0;
  }

  /** The outermost view through which that lifetime was reached, or else the given one. */
  public int viewOf(long lifetime, int view) {
    for (int at = STRIDE; at <= top; at += STRIDE) {
      if (calls[at + LIFETIME] == lifetime && calls[at + VIEW] != 0) {
        return (int) calls[at + VIEW];
      }
    }
    return view;
  }

  public int id() {
    return id;
  }

  public int owner() {
    return owner.symbol;
  }

  /** A new one now and then, since storing a reference in an old object costs a memory fence. */
  Caller nextCaller() {
    if (++callerUses == 0) {
      caller = caller.copy();
    }
    return caller;
  }

  long cause() {
    return calls[top + CAUSE];
  }

  private static final class Pop extends Exit {
    Pop(ThreadState thread) {
      super(thread);
    }

    @Override
    public void leave(@Nullable Object result, boolean threw) {
      thread.pop();
    }

    @Override
    protected void run(@Nullable Object result, boolean threw) {
      thread.pop();
    }
  }

  private static final class EndOfUse extends Exit {
    private final LifetimeState lifetime;

    EndOfUse(ThreadState thread, LifetimeState lifetime) {
      super(thread);
      this.lifetime = lifetime;
    }

    @Override
    public void leave(@Nullable Object result, boolean threw) {
      lifetime.inside = UseRun.NOBODY;
      thread.pop();
    }
  }
}
