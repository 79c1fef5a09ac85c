package dev.revenant.agent.weave;

import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The only class that guarded code refers to. {@link Bridge} defines a copy of it in {@code
 * java.lang}, so it may use JDK types alone.
 */
@SuppressWarnings({"unchecked", "NonFinalStaticField"})
public final class BridgeTemplate {
  private static final Object WANTS_STACK = true;

  /** The guard of each site, or null where it was taken out. */
  static volatile @Nullable Object[] guards = new Object[0];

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

  public static void exit(@Nullable Object result, @Nullable Object token) {
    if (token != null) {
      ((BiConsumer<@Nullable Object, Boolean>) token).accept(result, Boolean.FALSE);
    }
  }

  public static void fail(@Nullable Object token) {
    if (token != null) {
      ((BiConsumer<@Nullable Object, Boolean>) token).accept(null, Boolean.TRUE);
    }
  }
}
