package dev.revenant.agent.instrument.advice;

import dev.revenant.agent.stack.CallPath;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * What the advice calls. {@link Bridge} defines a copy of it in {@code java.lang}, so it may use
 * JDK types and constants alone.
 */
@SuppressWarnings({"unchecked", "NonFinalStaticField"})
public final class BridgeTemplate {
  private static final Object WANTS_STACK = true;

  /** The guard of each site, or null where it was taken out. */
  static volatile @Nullable Object[] guards = new Object[0];

  private static final int EXPECTED = 3;
  private static final int LAST_RUN = 4;
  private static final long[] UNKNOWN_PATH = new long[3];

  /** Each thread's announced call: a {@link CallPath}, and then the two slots above. */
  private static final ThreadLocal<long[]> ANNOUNCED = new ThreadLocal<>();

  private BridgeTemplate() {}

  /**
   * Returns a token for the method's end, or {@code Boolean.FALSE} to skip the method. A guard
   * answers {@code Boolean.TRUE} to be called again with the stack, which is cheaper to take here
   * than under the agent's own frames.
   */
  public static @Nullable Object enter(@Nullable Object self, Object @Nullable [] args, int site) {
    var guard = (BiFunction<@Nullable Object, @Nullable Object, @Nullable Object>) guards[site];
    Object token = guard == null ? null : guard.apply(self, args);
    if (guard == null || token != WANTS_STACK) {
      return token;
    }
    Object here;
    try {
      here = new Throwable();
    } catch (VirtualMachineError noRoom) {
      here = WANTS_STACK;
    }
    return guard.apply(self, here);
  }

  /** As {@link #enter}, in a traced method, which knows its path. */
  public static @Nullable Object enterAt(
      @Nullable Object self,
      Object @Nullable [] args,
      int site,
      long places,
      long targets,
      long run,
      long place) {
    var guard = (BiFunction<@Nullable Object, @Nullable Object, @Nullable Object>) guards[site];
    if (guard == null || args != null) {
      return enter(self, args, site);
    }
    long[] here;
    try {
      here = new long[] {places * CallPath.MULTIPLIER + place, targets, run == 0 ? 0 : run + 1};
    } catch (VirtualMachineError noRoom) {
      here = UNKNOWN_PATH;
    }
    return guard.apply(self, here);
  }

  /** Says which method the very next instruction calls, and from where. */
  public static void announce(
      @Nullable Object receiver,
      int method,
      long[] call,
      long places,
      long targets,
      long run,
      long place) {
    if (run != 0) {
      long target = target(receiver, method);
      call[CallPath.PLACES] = places * CallPath.MULTIPLIER + place;
      call[CallPath.TARGETS] = Long.rotateLeft((targets ^ target) * CallPath.MULTIPLIER, 29);
      call[CallPath.RUN] = run + 1;
      call[EXPECTED] = target;
    }
  }

  /** Returns the thread's array, with the path of the method that is being entered. */
  public static long[] arrive(@Nullable Object self, int method) {
    try {
      long[] call = ANNOUNCED.get();
      if (call == null) {
        call = new long[LAST_RUN + 1];
        ANNOUNCED.set(call);
      }
      if (call[EXPECTED] != target(self, method)
          || call[CallPath.RUN] % CallPath.RUN_STEP >= CallPath.LONGEST) {
        call[LAST_RUN] += CallPath.RUN_STEP;
        call[CallPath.PLACES] = 0;
        call[CallPath.TARGETS] = 0;
        call[CallPath.RUN] = call[LAST_RUN];
      }
      call[EXPECTED] = 0;
      return call;
    } catch (VirtualMachineError noRoom) {
      return UNKNOWN_PATH;
    }
  }

  /** Ends what {@link #enter} began. The guard gets the exception, if any, as the result. */
  public static void exit(
      @Nullable Object token, @Nullable Object result, @Nullable Throwable thrown) {
    if (token != null && !(token instanceof Boolean)) {
      ((BiConsumer<@Nullable Object, Boolean>) token)
          .accept(thrown == null ? result : thrown, thrown != null);
    }
  }

  /** Enters a guard and leaves it at once. */
  public static void pass(Object self, int site) {
    exit(enter(self, null, site), null, null);
  }

  /** The same, unless all is well, in which case it costs next to nothing. */
  public static void passUnless(Object self, boolean well, int site) {
    if (!well) {
      pass(self, site);
    }
  }

  private static long target(@Nullable Object receiver, int method) {
    long type = receiver == null ? 0 : System.identityHashCode(receiver.getClass());
    return Long.MIN_VALUE | type << 32 | (method & 0xffffffffL);
  }
}
