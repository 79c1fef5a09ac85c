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
  /** The guard of each site, or null where it was taken out. */
  static volatile @Nullable Object[] guards = new Object[0];

  private BridgeTemplate() {}

  /** Returns a token for the method's end, or {@code Boolean.FALSE} to skip the method. */
  public static @Nullable Object enter(@Nullable Object self, Object @Nullable [] args, int site) {
    Object guard = guards[site];
    return guard == null
        ? null
        : ((BiFunction<@Nullable Object, Object @Nullable [], @Nullable Object>) guard)
            .apply(self, args);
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
