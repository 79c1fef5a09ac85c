package dev.revenant.storage.model;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A stack, innermost frame first. Equal frames make equal stacks, and hashing one is cheap. */
public final class CallStack {
  /** Stands where no stack was captured. */
  public static final CallStack EMPTY = new CallStack(List.of());

  private final List<StackFrame> frames;
  private final int hash;
  private @Nullable String callerText;

  public CallStack(List<StackFrame> frames) {
    this.frames = List.copyOf(frames);
    this.hash = this.frames.hashCode();
  }

  public List<StackFrame> frames() {
    return frames;
  }

  public boolean isEmpty() {
    return frames.isEmpty();
  }

  /** The first frame outside the JDK and the profiled libraries. */
  public Optional<StackFrame> responsibleCaller() {
    return frames.stream().filter(StackFrame::isApplication).findFirst();
  }

  /** The responsible caller as a text, which is empty if there is none. */
  public String callerText() {
    if (callerText == null) {
      callerText = responsibleCaller().map(StackFrame::toString).orElse("");
    }
    return callerText;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CallStack stack && hash == stack.hash && frames.equals(stack.frames);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return frames.toString();
  }
}
