package dev.revenant.storage.model;

import dev.revenant.agent.wire.Note;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One frame of a stack.
 *
 * @param line 0 where it is unknown, and -2 in a native method
 * @param roles all of its process's frame rules that match it, in the order that they were sent
 * @param source where its class came from, if the agent said
 */
public record StackFrame(
    String className,
    String method,
    String file,
    int line,
    Origin origin,
    List<Note.FrameRule> roles,
    Note.@Nullable CodeSource source) {
  private static final int NATIVE_LINE = -2;

  /** Whose code a frame runs. */
  public enum Origin {
    JDK,
    /** A library that an active profile tracks. */
    LIBRARY,
    APPLICATION
  }

  /** A frame that no rule matches, from an unknown source. */
  public StackFrame(String className, String method, String file, int line, Origin origin) {
    this(className, method, file, line, origin, List.of(), null);
  }

  public StackFrame withOrigin(Origin other) {
    return new StackFrame(className, method, file, line, other, roles, source);
  }

  /** The place tells frames apart, and a diagnosis hashes each many times. */
  @Override
  public int hashCode() {
    return 31 * (31 * className.hashCode() + method.hashCode()) + line;
  }

  public boolean isApplication() {
    return origin == Origin.APPLICATION;
  }

  /** The form that IDEs make clickable: {@code shop.Cart.total(Cart.java:14)}. */
  @Override
  public String toString() {
    return className + "." + method + "(" + place() + ")";
  }

  private String place() {
    if (line == NATIVE_LINE) {
      return "Native Method";
    }
    if (file.isEmpty()) {
      return "Unknown Source";
    }
    return line > 0 ? file + ":" + line : file;
  }
}
