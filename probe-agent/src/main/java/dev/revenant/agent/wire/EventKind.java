package dev.revenant.agent.wire;

/** What an {@link Event} says about its lifetime. */
public enum EventKind {
  /** Has the type in {@code symbol}, bytes in {@code value}, an earlier life in {@code related}. */
  BIRTH(0),
  /** Has the amount in {@code value} and the method in {@code symbol}. */
  RETAIN(1),
  /**
   * Like a retain, and a death where {@code count} is 0. Has in {@code related} the lifetime whose
   * own death made this call, if any.
   */
  RELEASE(2),
  /** A call on a living object. Has the method in {@code symbol}, a hint in {@code note}. */
  ACCESS(3),
  /** A forbidden call. Has the id of the {@link Note.Hit} in {@code value}. */
  ZOMBIE(4),
  /** Stands for the birth of an object that was alive before the agent came. Same fields. */
  FIRST_SEEN(5),
  /** The lifetime's latest access stands for {@code value} further calls by the same thread. */
  MORE_CALLS(6),
  /** The object now holds {@code value} bytes. */
  RESIZED(7),
  /** The lifetime is a child of the one in {@code related}. */
  CHILD_OF(8),
  /** The object need not ever be released, like a library's constant. It is no leak. */
  KEPT(9),
  /** The garbage collector took the object while it was alive: a certain leak. */
  COLLECTED(10),
  /**
   * Stands for {@code value} steps of histories that a collector let go. In this mark and the next
   * two, {@code lifetime} is the highest id let go so far.
   */
  TRIMMED_STEPS(11),
  /** Stands for {@code count} births of the type in {@code symbol}, with {@code value} bytes. */
  TRIMMED_BIRTHS(12),
  /** Stands for {@code count} deaths, which freed {@code value} bytes. */
  TRIMMED_DEATHS(13);

  private static final EventKind[] BY_CODE = new EventKind[values().length];

  static {
    for (EventKind kind : values()) {
      BY_CODE[kind.code] = kind;
    }
  }

  final int code;

  EventKind(int code) {
    this.code = code;
  }

  /** Whether it is a row of a history. The others are marks: they have a time but no thread. */
  public boolean isStep() {
    return code <= FIRST_SEEN.code;
  }

  /** Whether it starts a history. */
  public boolean isBirth() {
    return this == BIRTH || this == FIRST_SEEN;
  }

  /** Whether it stands for many lifetimes that were trimmed, and so belongs to no history. */
  public boolean isTrimmed() {
    return code >= TRIMMED_STEPS.code;
  }

  static EventKind of(long code) throws WireException {
    if (code >= BY_CODE.length) {
      throw WireException.damaged("an event has the unknown kind " + code);
    }
    return BY_CODE[(int) code];
  }
}
