package dev.revenant.agent.track;

import dev.revenant.agent.profile.Catalog;
import dev.revenant.agent.profile.Rule;
import dev.revenant.agent.profile.TypeRules;
import dev.revenant.agent.profile.Verb;
import java.util.IdentityHashMap;
import java.util.Map;

/**
 * The threads that were, at an attach, inside a method whose rule says that what it makes need not
 * be released. That call has no guards, while the constructors that it goes on to call do.
 */
final class CallsUnderWay {
  /** A thread that calls such a method in a loop would otherwise never have a leak again. */
  private static final int MOST_BIRTHS = 16;

  /** The outermost such method on a thread's stack. */
  private static final class Call {
    private final StackTraceElement frame;
    private int births;

    Call(StackTraceElement frame) {
      this.frame = frame;
    }

    /**
     * Not by line or depth: rewriting a class loses the one, and hidden frames change the other.
     */
    boolean isIn(StackTraceElement[] stack) {
      for (StackTraceElement other : stack) {
        if (other.getClassName().equals(frame.getClassName())
            && other.getMethodName().equals(frame.getMethodName())) {
          return true;
        }
      }
      return false;
    }
  }

  private final IdentityHashMap<Thread, Call> calls = new IdentityHashMap<>();

  CallsUnderWay(Catalog catalog) {
    for (Map.Entry<Thread, StackTraceElement[]> thread : Thread.getAllStackTraces().entrySet()) {
      for (StackTraceElement frame : thread.getValue()) {
        if (excuses(catalog, frame)) {
          calls.put(thread.getKey(), new Call(frame));
        }
      }
    }
  }

  /** Whether the current thread may still be in that call. The caller keeps threads apart. */
  boolean mayExcuseBirth() {
    Thread current = Thread.currentThread();
    Call call = calls.isEmpty() ? null : calls.get(current);
    if (call == null) {
      return false;
    }
    boolean inside = call.isIn(current.getStackTrace());
    if (!inside || ++call.births == MOST_BIRTHS) {
      calls.remove(current);
    }
    return inside;
  }

  /** A frame does not tell its supertypes, so in a library the method's name must do. */
  private static boolean excuses(Catalog catalog, StackTraceElement frame) {
    String className = frame.getClassName();
    for (TypeRules type :
        catalog.isLibrary(className) ? catalog.types() : catalog.named(className)) {
      if (excuses(type, frame.getMethodName())) {
        return true;
      }
    }
    return false;
  }

  private static boolean excuses(TypeRules type, String method) {
    for (Rule rule : type.rules()) {
      if ((rule.verb() == Verb.KEEP || rule.verb() == Verb.UNTRACKED_INSIDE)
          && rule.methods().names(method)) {
        return true;
      }
    }
    return false;
  }
}
