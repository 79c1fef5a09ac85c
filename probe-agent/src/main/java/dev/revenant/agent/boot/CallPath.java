package dev.revenant.agent.boot;

import dev.revenant.agent.boot.jdk.DontInline;
import dev.revenant.agent.boot.jdk.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * How a thread reached the traced method that it is entering. The method copies that into locals,
 * and before a busy call it announces the longer path here. A path starts at an anchor: a traced
 * method whose caller did not announce the call.
 */
public final class CallPath extends ThreadOwned {
  public static final int RUN_STEP = 256;
  public static final long MULTIPLIER = 0x9e3779b97f4a7c15L;

  /** A longer path starts afresh, so that one cut short by a full stack is never trusted. */
  private static final int LONGEST = 200;

  private static final long NOTHING = 0;

  /** A lambda's own frame is hidden and cannot be traced, so the path goes on in its body. */
  private static final long LAMBDA_BODY = 1;

  private static final int SYNTHETIC = 0x1000;

  private static final class Table extends ThreadTable<CallPath> {
    @Override
    protected CallPath initialValue() {
      return new CallPath();
    }
  }

  private static final Table OF_THREADS = new Table();

  /** For a thread with no room for its own. Its run stays 0. */
  private static final CallPath UNKNOWN = new CallPath();

  /** A hash of the call sites since the anchor, outermost first. */
  public long places;

  /** A hash of those calls' names and receivers' classes, which fix the methods that they reach. */
  public long targets;

  /**
   * A multiple of {@link #RUN_STEP} that is new on its thread for each run of an anchor, plus the
   * number of call sites. It is 0 where nothing is known.
   */
  public long run;

  /** The same three for the guard that is running, if it was announced. */
  public long guardPlaces;

  public long guardTargets;
  public long guardRun;

  /** What the agent has learnt of this thread's anchors. */
  public @Nullable Object anchors;

  private long expected;
  private long lastRun;

  private CallPath() {}

  public static CallPath current() {
    return OF_THREADS.current();
  }

  /**
   * Says which method the very next instruction calls, and from where. Like {@link #arrive} it is
   * called, since a copy at each site would hold the compiler up.
   */
  @DontInline
  public static void announce(
      @Nullable Object receiver,
      int method,
      CallPath path,
      long places,
      long targets,
      long run,
      long place,
      int call) {
    if (run != 0) {
      long target = target(receiver, method);
      path.places = places * MULTIPLIER + place;
      path.targets = mix(targets, target + call * MULTIPLIER);
      path.run = run + 1;
      path.expected = target;
    }
  }

  /** Follows {@link #announce} for a call through an interface, and {@link #retract} follows it. */
  public static void expectLambda(@Nullable Object receiver, CallPath path, long run) {
    if (run != 0 && receiver != null) {
      Class<?> type = receiver.getClass();
      if ((type.getModifiers() & SYNTHETIC) != 0 && type.isHidden()) {
        path.expected = LAMBDA_BODY;
      }
    }
  }

  @ForceInline
  public static void retract(CallPath path) {
    path.expected = NOTHING;
  }

  /** Says that the very next instruction calls a guard. {@link #retractGuard} follows it. */
  @ForceInline
  public static void announceGuard(CallPath path, long places, long targets, long run, long place) {
    path.guardPlaces = places * MULTIPLIER + place;
    path.guardTargets = targets;
    path.guardRun = run == 0 ? 0 : run + 1;
  }

  @ForceInline
  public static void retractGuard(CallPath path) {
    path.guardRun = 0;
  }

  /**
   * Returns the path of the method that is being entered.
   *
   * @param body for a method that no class can override, and so may be all that a lambda calls, a
   *     number that tells it from others; otherwise 0
   */
  @DontInline
  public static CallPath arrive(@Nullable Object self, int method, long body) {
    try {
      CallPath path = OF_THREADS.current();
      if (path.expected != target(self, method) || (path.run & (RUN_STEP - 1)) >= LONGEST) {
        path.arriveUnannounced(body);
      }
      path.expected = NOTHING;
      return path;
    } catch (VirtualMachineError noRoom) {
      return UNKNOWN;
    }
  }

  @DontInline
  private void arriveUnannounced(long body) {
    if (expected == LAMBDA_BODY && body != 0 && (run & (RUN_STEP - 1)) < LONGEST) {
      targets = mix(targets, body);
    } else {
      lastRun += RUN_STEP;
      places = 0;
      targets = 0;
      run = lastRun;
    }
  }

  @ForceInline
  private static long mix(long targets, long target) {
    return Long.rotateLeft((targets ^ target) * MULTIPLIER, 29);
  }

  @ForceInline
  private static long target(@Nullable Object receiver, int method) {
    long type = receiver == null ? 0 : System.identityHashCode(receiver.getClass());
    return Long.MIN_VALUE | type << 32 | (method & 0xffffffffL);
  }
}
