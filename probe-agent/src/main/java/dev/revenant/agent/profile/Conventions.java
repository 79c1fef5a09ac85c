package dev.revenant.agent.profile;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Writes the rules for a class that has no profile, from the names of its methods. */
public final class Conventions {
  private static final String STATE_QUERIES =
      "is* was* *{Closed,Open,Disposed,Released,Recycled,References} closed disposed released"
          + " {ref,getRef}{Cnt,Count} {reference,getReference}Count state getState status getStatus"
          + " id getId name getName toString() hashCode() equals(Object) finalize() touch"
          + " {close,dispose,shutdown,await,destroy}*";
  private static final String REOPENERS =
      "{reset,init,initialize,reinit,reinitialize,reuse,open,reopen,connect,reconnect,restart}";
  private static final MethodPatterns QUERYING = new MethodPatterns(LineSplitter.of(STATE_QUERIES));
  private static final MethodPatterns REOPENING = new MethodPatterns(List.of(REOPENERS));
  private static final List<String> COUNT_GETTERS =
      List.of(
          "refCnt()",
          "refCount()",
          "getRefCnt()",
          "getRefCount()",
          "referenceCount()",
          "getReferenceCount()");

  /** Classes with the same conventions share their rules, so a common base is guarded once. */
  private final Map<List<String>, TypeRules> known = new ConcurrentHashMap<>();

  /** The rules for a class with conventional names, or null where nothing ends its objects. */
  public @Nullable TypeRules of(List<Class<?>> hierarchy) {
    Map<String, Class<?>> results = new HashMap<>();
    Set<String> factories = new LinkedHashSet<>();
    for (Class<?> type : hierarchy) {
      for (Method method : type.getDeclaredMethods()) {
        if (Modifier.isStatic(method.getModifiers())) {
          if (method.getReturnType() == type && !method.isSynthetic()) {
            factories.add(method.getName());
          }
        } else if (!Modifier.isPrivate(method.getModifiers())) {
          results.putIfAbsent(signature(method), method.getReturnType());
        }
      }
    }
    List<String> lines = new ArrayList<>();
    if (!addCounting(results, lines)) {
      return null;
    }
    for (String getter : COUNT_GETTERS) {
      if (results.get(getter) == int.class || results.get(getter) == long.class) {
        lines.add("count " + getter);
      }
    }
    lines.add("rebirth " + REOPENERS + " at=entry");
    if (!factories.isEmpty()) {
      lines.add("allow-all " + String.join(" ", factories));
      lines.add("rebirth " + String.join(" ", factories) + " of=result");
    }
    return rules(lines);
  }

  /** The rules for a class whose objects are born and ended by another, such as a pool. */
  public TypeRules accessesOnly() {
    return rules(new ArrayList<>());
  }

  /** Whether the rules are for a class that ends by a recycle method. */
  public static boolean recycles(TypeRules conventions) {
    for (Rule rule : conventions.rules()) {
      if (rule.matches(0, "recycle", "()V") && rule.verb() != Verb.ACCESS) {
        return true;
      }
    }
    return false;
  }

  /** Whether a method of that name, or a field, only tells an object's state. */
  public static boolean namesState(String name) {
    return QUERYING.matches(0, name, "()V");
  }

  /** Whether a method of that name begins a new life for a dead object. */
  public static boolean reopens(String name) {
    return REOPENING.matches(0, name, "()V");
  }

  private static boolean addCounting(Map<String, Class<?>> results, List<String> lines) {
    boolean counted = false;
    for (String retain : List.of("retain()", "incRef()", "tryRetain()", "tryIncRef()")) {
      if (results.containsKey(retain)) {
        counted = true;
        lines.add((results.get(retain) == boolean.class ? "try-retain " : "retain ") + retain);
      }
    }
    boolean releases = results.containsKey("release()") || results.containsKey("decRef()");
    boolean recycles = results.containsKey("recycle()");
    boolean closes = results.containsKey("close()") || results.containsKey("dispose()");
    if (counted) {
      lines.add("retain retain(int) incRef(int) by=arg0");
    }
    if (releases && (counted || !closes)) {
      // Here close and recycle either call release, or are the clean-up that it runs.
      lines.add("release release() decRef()");
      lines.add(counted ? "release release(int) decRef(int) by=arg0" : "");
      lines.add(!recycles ? "" : counted ? "allow recycle()" : "release recycle()");
      return true;
    }
    lines.add("close close() dispose()");
    lines.add(recycles ? "release recycle()" : "");
    lines.add("allow release() decRef()");
    return closes || recycles;
  }

  private TypeRules rules(List<String> lines) {
    lines.add(0, "type *");
    lines.add("allow " + STATE_QUERIES);
    lines.add("access *");
    return known.computeIfAbsent(
        lines,
        text -> ProfileParser.parse("conventions", "conventions", text, true).types().get(0));
  }

  private static String signature(Method method) {
    return method.getName() + (method.getParameterCount() == 0 ? "()" : "(..)");
  }
}
