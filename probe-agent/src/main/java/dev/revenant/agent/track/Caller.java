package dev.revenant.agent.track;

import dev.revenant.agent.stack.Stack;
import org.jspecify.annotations.Nullable;

/**
 * Who made a call, gathered before a lane's monitor is taken. The numbers are ids on the wire. Each
 * thread fills in the same one for call after call, so whoever keeps it takes a {@link #copy}.
 */
public final class Caller {
  int thread;
  Stack stack;
  int method;
  int view;
  int owner;

  /** The lifetime whose death the thread is carrying out. */
  long cause;

  @Nullable String note;

  Caller(int thread, Stack stack, int method, @Nullable String note) {
    this.thread = thread;
    this.stack = stack;
    this.method = method;
    this.note = note;
  }

  public Caller causedBy(long lifetime) {
    cause = lifetime;
    return this;
  }

  public Caller copy() {
    Caller copy = new Caller(thread, stack, method, note).causedBy(cause);
    copy.view = view;
    copy.owner = owner;
    return copy;
  }
}
