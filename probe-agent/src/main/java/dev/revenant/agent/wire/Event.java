package dev.revenant.agent.wire;

import org.jspecify.annotations.Nullable;

/**
 * One event. Writers and readers reuse an instance, because millions pass each second. Ids start at
 * 1, and 0 means none. {@link EventKind} says what {@code symbol}, {@code value} and {@code
 * related} hold.
 */
public final class Event {
  public EventKind kind = EventKind.BIRTH;

  /** Within a process, births take rising ids. */
  public long lifetime;

  /** Nanoseconds since the process's {@link Note.Started}. It never falls within a process. */
  public long time;

  /** A {@link Note.ThreadName}. */
  public int thread;

  /** The count after a step. */
  public int count;

  /** A {@link Note.Stack}. */
  public int stack;

  /** A {@link Note.Type} for a birth, otherwise a {@link Note.Symbol}. */
  public int symbol;

  public long value;
  public long related;

  /** The {@link Note.Symbol} of the view's class, where the call was made on a view. */
  public int view;

  /** The {@link Note.Symbol} of the concrete class, such as a handler, that a library ran for. */
  public int owner;

  /** The {@link Note.Symbol} of the running test. Births alone have it. */
  public int test;

  /** What an access did. */
  public AccessKind access = AccessKind.CALL;

  /** The {@link Note.Symbol} of the other class that an {@link AccessKind} speaks of. */
  public int party;

  /** A hint that the program attached, or why a library ended the lifetime itself. */
  public @Nullable String note;

  /** Whether it is the release that reached zero. */
  public boolean isDeath() {
    return kind == EventKind.RELEASE && count == 0;
  }

  /** Starts the next event, with every other field empty. */
  public void reset(EventKind kind, long lifetime, long time) {
    this.kind = kind;
    this.lifetime = lifetime;
    this.time = time;
    thread = 0;
    count = 0;
    stack = 0;
    symbol = 0;
    value = 0;
    related = 0;
    view = 0;
    owner = 0;
    test = 0;
    access = AccessKind.CALL;
    party = 0;
    note = null;
  }
}
