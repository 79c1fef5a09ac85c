package dev.revenant.agent.instrument.advice;

import dev.revenant.agent.boot.GuardTable;
import dev.revenant.agent.boot.jdk.ForceInline;
import dev.revenant.agent.boot.jdk.Hidden;
import dev.revenant.agent.instrument.advice.Planned.Part;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/** Runs a guard only when the method throws, and so costs nothing otherwise. */
public final class ThrowAdvice {
  private ThrowAdvice() {}

  @Hidden
  @ForceInline
  @Advice.OnMethodExit(inline = false, onThrowable = Throwable.class)
  public static void exit(
      @Advice.This(optional = true) @Nullable Object self,
      @Planned(Part.SITE) int site,
      @Advice.Thrown @Nullable Throwable thrown) {
    if (thrown != null) {
      GuardTable.exit(GuardTable.enter(self, null, null, site), null, thrown);
    }
  }
}
