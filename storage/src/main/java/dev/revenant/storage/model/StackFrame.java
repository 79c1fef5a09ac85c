package dev.revenant.storage.model;

/** One frame of a stack. The line is 0 where it is unknown, and -2 in a native method. */
public record StackFrame(String className, String method, String file, int line, Origin origin) {
  private static final int NATIVE_LINE = -2;

  /** Whose code a frame runs. */
  public enum Origin {
    JDK,
    /** A library that an active profile tracks. */
    LIBRARY,
    APPLICATION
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
