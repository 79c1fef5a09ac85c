package dev.revenant.agent.stack;

import dev.revenant.agent.boot.CallPath;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Finds a stack without walking it, from a {@link CallPath} and the frames below its anchor.
 *
 * <p>Nothing is assumed. The first time, a real walk must show the path's call sites with no frame
 * between them; since the path also fixes each call's target, that then holds every time. The
 * frames below the anchor come from one real walk in each run of it.
 */
public final class KnownPaths {
  private static final int MOST_ENTRIES = 100_000;
  private static final int RECENT = 4_096;

  private static final class Route {
    final boolean direct;
    final Map<Object, Stack> stackByBase = new ConcurrentHashMap<>();
    final Map<Stack, Object> baseByStack = new ConcurrentHashMap<>();

    Route(boolean direct) {
      this.direct = direct;
    }
  }

  private record Answer(long key, Object base, Stack stack) {}

  private final StackTable stacks;
  private final Object identity = new Object();

  /** In front of the maps, which box the key and take two lookups. */
  private final @Nullable Answer[] recent = new Answer[RECENT];

  private final Map<Long, Route> routes = new ConcurrentHashMap<>();
  private final Map<List<StackTraceElement>, Object> bases = new ConcurrentHashMap<>();
  private final AtomicInteger entries = new AtomicInteger();

  public KnownPaths(StackTable stacks) {
    this.stacks = stacks;
  }

  /** What a call site adds to {@link CallPath#places}. */
  public static long place(String className, String method, int line) {
    Fingerprint print = new Fingerprint();
    print.add(className);
    print.add(method);
    print.add(line, 0);
    return print.low;
  }

  /** The stack of the guard that is running. */
  public Stack here() {
    CallPath path = CallPath.current();
    long run = path.guardRun;
    if (run == 0) {
      return stacks.internOfGuard(new Throwable());
    }
    path.guardRun = 0;
    Anchors anchors = Anchors.of(path, identity);
    long key = path.guardPlaces ^ path.guardTargets;
    Object base = anchors.baseOf(run / CallPath.RUN_STEP);
    Answer answer = recent[placeOf(key, base)];
    return answer != null && answer.key == key && answer.base == base
        ? answer.stack
        : lookUp(path.guardPlaces, run, key, base, anchors);
  }

  private static int placeOf(long key, @Nullable Object base) {
    return (Long.hashCode(key) ^ System.identityHashCode(base)) & (RECENT - 1);
  }

  private Stack lookUp(long places, long run, long key, @Nullable Object base, Anchors anchors) {
    long anchor = run / CallPath.RUN_STEP;
    int depth = (int) (run % CallPath.RUN_STEP);
    Route route = routes.get(key);
    Stack known = route == null || base == null ? null : route.stackByBase.get(base);
    if (base != null && known != null) {
      recent[placeOf(key, base)] = new Answer(key, base, known);
      return known;
    }
    Stack walked = stacks.internOfGuard(new Throwable());
    if (stacks.mayBeCut(walked)) {
      return walked;
    }
    if (route == null) {
      route = new Route(startsWith(walked, depth, places));
      grow();
      routes.put(key, route);
    }
    if (route.direct) {
      anchors.put(anchor, learn(route, walked, depth));
    }
    return walked;
  }

  /** Starts afresh, as is needed when more methods are traced and gaps in paths close. */
  public void forget() {
    routes.clear();
    Arrays.fill(recent, null);
    bases.clear();
    entries.set(0);
  }

  private Object learn(Route route, Stack stack, int depth) {
    Object base = route.baseByStack.get(stack);
    if (base == null) {
      grow();
      List<StackTraceElement> below = stack.list().subList(depth, stack.list().size());
      base = bases.computeIfAbsent(below, frames -> new Object());
      route.stackByBase.put(base, stack);
      route.baseByStack.put(stack, base);
    }
    return base;
  }

  private void grow() {
    if (entries.incrementAndGet() > MOST_ENTRIES) {
      forget();
    }
  }

  private static boolean startsWith(Stack stack, int depth, long expected) {
    List<StackTraceElement> frames = stack.list();
    long places = 0;
    for (int i = Math.min(depth, frames.size()) - 1; i >= 0; i--) {
      StackTraceElement frame = frames.get(i);
      places =
          places * CallPath.MULTIPLIER
              + place(frame.getClassName(), frame.getMethodName(), frame.getLineNumber());
    }
    return places == expected;
  }
}
