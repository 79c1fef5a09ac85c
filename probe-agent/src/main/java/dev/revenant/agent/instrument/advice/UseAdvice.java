package dev.revenant.agent.instrument.advice;

import dev.revenant.agent.instrument.advice.Planned.Part;
import java.util.function.Function;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/**
 * Checks a use in a class that holds its objects' lifetimes in a field. The lifetime itself lets a
 * run of uses by one thread through, and answers with a cell to clear when the use ends.
 */
public final class UseAdvice {
  private UseAdvice() {}

  @SuppressWarnings("unchecked")
  @Advice.OnMethodEnter(inline = false)
  public static @Nullable Object enter(
      @Advice.This Object self,
      @Planned(Part.SLOT) @Nullable Object lifetime,
      @Planned(Part.AROUND_SITE) int site) {
    // Only one class is ever in a slot, so the compiler inlines this call.
    long[] cell =
        lifetime == null ? null : ((Function<Object, long @Nullable []>) lifetime).apply(self);
    return cell == null ? BridgeTemplate.enter(self, null, site) : cell;
  }

  @Advice.OnMethodExit(inline = false, onThrowable = Throwable.class)
  public static void exit(@Advice.Enter @Nullable Object token) {
    if (!(token instanceof long[] cell)) {
      BridgeTemplate.exit(token, null, null);
    } else if (cell.length > 0) {
      cell[0] = 0;
    }
  }
}
