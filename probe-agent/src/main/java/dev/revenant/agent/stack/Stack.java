package dev.revenant.agent.stack;

import java.util.List;

/** An interned stack, innermost frame first, with none of the agent's frames. */
public final class Stack {
  public static final Stack NONE = new Stack(0, List.of());

  private final int id;
  private final List<StackTraceElement> frames;

  /** Roughly how often it was walked for a guard. */
  int walks;

  private boolean saved;

  Stack(int id, List<StackTraceElement> frames) {
    this.id = id;
    this.frames = frames;
  }

  public int id() {
    return id;
  }

  /**
   * Notes that an event with this stack is being made durable, and returns whether it is the first.
   */
  public boolean markSaved() {
    if (saved) {
      return false;
    }
    saved = true;
    return true;
  }

  /** Whether any of its frames is of a method with that name. */
  public boolean passesThrough(String method) {
    for (StackTraceElement frame : frames) {
      if (frame.getMethodName().equals(method)) {
        return true;
      }
    }
    return false;
  }

  List<StackTraceElement> list() {
    return frames;
  }

  public StackTraceElement[] frames() {
    return frames.toArray(new StackTraceElement[0]);
  }
}
