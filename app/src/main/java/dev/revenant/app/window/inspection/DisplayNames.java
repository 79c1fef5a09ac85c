package dev.revenant.app.window.inspection;

import dev.revenant.storage.diagnosis.stack.Names;
import dev.revenant.storage.model.CallStack;
import dev.revenant.storage.model.Hit;
import dev.revenant.storage.model.Lifetime;
import dev.revenant.storage.model.StackFrame;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.text.TerminalText;
import java.io.File;

/** Names from a trace as the window writes them: short, and always plain text on one line. */
public final class DisplayNames {
  private DisplayNames() {}

  public static String plain(String name) {
    return TerminalText.escape(name);
  }

  public static String simple(String className) {
    return plain(Names.simple(className));
  }

  /** An object's class, without the package or a named class's enclosing one. */
  public static String type(String className) {
    return simple(className).replaceFirst("^.+\\$(?=\\p{Lu})", "");
  }

  /** A text with the classes that it names cut down to their simple names. */
  public static String withoutPackages(String text) {
    return plain(text).replaceAll("(?<![\\w.])(?:[a-z]\\w*+\\.)++(?=[A-Z])", "");
  }

  public static String zombie(String className) {
    return "_Zombie_" + type(className);
  }

  public static String type(Lifetime lifetime) {
    String name = lifetime.className();
    return lifetime.state() == Lifetime.State.DEAD ? zombie(name) : type(name);
  }

  public static String of(Lifetime lifetime) {
    return type(lifetime) + " #" + lifetime.id().number();
  }

  /** The main class or jar, and the process id. */
  public static String process(long pid, String command) {
    String main = new File(command.strip().split(" ", 2)[0]).getName();
    return (main.endsWith(".jar") ? plain(main) : simple(main)) + " (" + pid + ")";
  }

  /** Messages that are written for a terminal start in lower case. */
  public static String sentence(String message) {
    return message.matches("(?s)[a-z]+ .*")
        ? Character.toUpperCase(message.charAt(0)) + message.substring(1)
        : message;
  }

  /** What was called, such as {@code PooledByteBuf.readInt()}. */
  public static String call(Hit hit) {
    return type(hit.viewClass().isEmpty() ? hit.className() : hit.viewClass())
        + "."
        + plain(hit.method())
        + "()";
  }

  /** Such as {@code Cart.total:14}. */
  public static String of(StackFrame frame) {
    return simple(frame.className())
        + "."
        + plain(frame.method())
        + (frame.line() > 0 ? ":" + frame.line() : "");
  }

  /** The responsible caller or, where only a library was at work, the library's line. */
  public static String caller(CallStack stack) {
    return stack
        .responsibleCaller()
        .map(DisplayNames::of)
        .orElseGet(() -> withoutFile(Names.callerOf(stack)));
  }

  /** Where a base class released on behalf of a handler, it names that handler. */
  public static String caller(Step step) {
    return withoutFile(Names.callerOf(step));
  }

  public static String caller(Hit hit) {
    return hit.stack().responsibleCaller().isEmpty() && !hit.owner().isEmpty()
        ? simple(hit.owner())
        : caller(hit.stack());
  }

  /** A generation's letter: A for the first mark, and AA after Z. */
  public static String generation(int index) {
    return (index < 26 ? "" : generation(index / 26 - 1)) + (char) ('A' + index % 26);
  }

  private static String withoutFile(String place) {
    return plain(place).replaceFirst("\\([^():]*(:[0-9]+)\\)$", "$1");
  }
}
