package dev.revenant.agent.instrument.advice;

import dev.revenant.agent.instrument.advice.Planned.Part;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/** Runs a guard only when the method throws, and so costs nothing otherwise. */
final class ThrowAdvice {
  private ThrowAdvice() {}

  @Advice.OnMethodExit(onThrowable = Throwable.class)
  static void exit(
      @Advice.This(optional = true) @Nullable Object self,
      @Planned(Part.BRIEF_SITE) int site,
      @Advice.Thrown @Nullable Throwable thrown) {
    if (thrown != null) {
      BridgeTemplate.exit(BridgeTemplate.enter(self, null, site), null, thrown);
    }
  }
}
