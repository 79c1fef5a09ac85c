package dev.revenant.agent.instrument.hotstack;

import dev.revenant.agent.stack.Stack;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.objectweb.asm.ClassReader;

/** The call sites on the stacks that have been walked most often. */
public final class HotCalls {
  /** The callee of a stack's innermost frame. */
  static final String GUARD = "<guard>";

  /** For a call through an interface: a lambda's body has another name than the call. */
  static final String ANY = "<any>";

  private static final int MOST_SITES = 20_000;

  /** By class: a method's name, and that name with each line and callee. */
  private final Map<String, Set<String>> byClass = new ConcurrentHashMap<>();

  private int sites;
  private volatile boolean includesLoops;

  /** Returns the classes that have new sites. */
  public Set<String> add(Stack stack) {
    Set<String> changed = new HashSet<>();
    String callee = GUARD;
    for (StackTraceElement frame : stack.frames()) {
      if (frame.getLineNumber() > 0 && sites < MOST_SITES) {
        Set<String> known =
            byClass.computeIfAbsent(frame.getClassName(), name -> ConcurrentHashMap.newKeySet());
        known.add(frame.getMethodName());
        known.add(key(frame.getMethodName(), frame.getLineNumber(), ANY));
        if (known.add(key(frame.getMethodName(), frame.getLineNumber(), callee))) {
          changed.add(frame.getClassName());
          sites++;
        }
      }
      callee = frame.getMethodName();
    }
    return changed;
  }

  /** Counts the calls of {@link TestLoops} as busy from the start. */
  public void includeLoopsOfTests() {
    includesLoops = true;
  }

  /** The class's methods and, as {@link #key}s, their sites. */
  public Set<String> in(String className, ClassReader reader) {
    Set<String> busy = byClass.getOrDefault(className, Set.of());
    Set<String> inLoops = includesLoops ? TestLoops.callsIn(reader) : Set.of();
    if (inLoops.isEmpty()) {
      return busy;
    }
    Set<String> all = new HashSet<>(inLoops);
    all.addAll(busy);
    return all;
  }

  public static String key(String method, int line, String callee) {
    return method + ";" + line + ";" + callee;
  }
}
