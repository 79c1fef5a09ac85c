package dev.revenant.storage.diagnosis;

import dev.revenant.storage.model.CallStack;
import dev.revenant.storage.model.Lifetime;
import dev.revenant.storage.model.StackFrame;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.ThreadInfo;
import java.util.Locale;

/** The short forms in which sentences name things. */
public final class Names {
  private static final String LAMBDA = "lambda$";

  private Names() {}

  /** A class name without its package and the classes around it, unless it is anonymous. */
  public static String simple(String className) {
    String name = className.substring(className.lastIndexOf('.') + 1);
    int nested = name.length();
    do {
      nested = name.lastIndexOf('$', nested - 1);
    } while (nested > 0
        && !(nested + 1 < name.length() && Character.isUpperCase(name.charAt(nested + 1))));
    return nested > 0 ? name.substring(nested + 1) : name;
  }

  /** Like {@code Cart.total(Cart.java:14)}. */
  public static String of(StackFrame frame) {
    return simple(frame.className()) + frame.toString().substring(frame.className().length());
  }

  /** Like {@code PooledByteBuf #12}. */
  public static String of(Lifetime lifetime) {
    String type = lifetime.className().isEmpty() ? "object" : simple(lifetime.className());
    return type + " #" + lifetime.id().number();
  }

  public static String of(ThreadInfo thread) {
    return '"' + thread.name() + '"';
  }

  /**
   * Who answers for a step: the responsible caller, or the handler that a base class ran for, or
   * else the library's frame. Empty where there is no stack.
   */
  public static String callerOf(Step step) {
    return NettyFrames.autoReleaser(step)
        .map(base -> simple(step.owner()) + " (by " + base.baseClass() + ")")
        .orElseGet(() -> callerOf(step.stack()));
  }

  public static String callerOf(CallStack stack) {
    return Site.lineOf(stack).map(Names::of).orElse("");
  }

  /** Like {@code 1 hit} or {@code 1,200 hits}. */
  public static String counted(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  public static String times(long count) {
    return count == 1 ? "once" : count == 2 ? "twice" : counted(count, "time");
  }

  /** The class that holds the frame's source: an anonymous class counts as the one around it. */
  static String writtenClass(StackFrame frame) {
    String name = frame.className();
    for (int at = name.indexOf('$'); at > 0 && at + 1 < name.length(); ) {
      if (Character.isDigit(name.charAt(at + 1)) || name.charAt(at + 1) == '$') {
        return name.substring(0, at);
      }
      at = name.indexOf('$', at + 1);
    }
    return name;
  }

  /** The method that holds the frame's source: a lambda counts as the method around it. */
  static String writtenMethod(StackFrame frame) {
    String method = frame.method();
    int end = method.indexOf('$', LAMBDA.length());
    boolean lambda = method.startsWith(LAMBDA) && end > 0;
    return writtenClass(frame) + "." + (lambda ? method.substring(LAMBDA.length(), end) : method);
  }
}
