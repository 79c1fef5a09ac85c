package dev.revenant.agent.stack;

import java.util.List;

/** An interned stack, innermost frame first, with none of the agent's frames. */
public final class Stack {
  public static final Stack NONE = new Stack(0, 0, 0, List.of());

  private final int id;
  private final List<StackTraceElement> frames;
  final long high;
  final long low;

  Stack(int id, long high, long low, List<StackTraceElement> frames) {
    this.id = id;
    this.high = high;
    this.low = low;
    this.frames = frames;
  }

  public int id() {
    return id;
  }

  public StackTraceElement[] frames() {
    return frames.toArray(new StackTraceElement[0]);
  }
}
