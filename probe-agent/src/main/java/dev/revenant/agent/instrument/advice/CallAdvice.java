package dev.revenant.agent.instrument.advice;

import dev.revenant.agent.instrument.advice.Planned.Part;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/** Runs a guard around a method. A guard that answers with a boolean has the method skipped. */
public final class CallAdvice {
  private CallAdvice() {}

  @Advice.OnMethodEnter(inline = false, skipOn = Boolean.class)
  public static @Nullable Object enter(
      @Advice.This(optional = true) @Nullable Object self,
      @Planned(Part.ARGUMENTS) Object @Nullable [] arguments,
      @Planned(Part.AROUND_SITE) int site) {
    return BridgeTemplate.enter(self, arguments, site);
  }

  @Advice.OnMethodExit(inline = false, onThrowable = Throwable.class)
  public static void exit(
      @Advice.Enter @Nullable Object token,
      @Planned(Part.RESULT) @Nullable Object result,
      @Advice.Thrown @Nullable Throwable thrown) {
    BridgeTemplate.exit(token, result, thrown);
  }
}
