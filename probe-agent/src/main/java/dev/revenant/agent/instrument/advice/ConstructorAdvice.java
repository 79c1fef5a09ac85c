package dev.revenant.agent.instrument.advice;

import dev.revenant.agent.boot.GuardTable;
import dev.revenant.agent.boot.jdk.Hidden;
import dev.revenant.agent.instrument.advice.Planned.Part;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/** Runs a guard at the start of a constructor, which has only its arguments then. */
public final class ConstructorAdvice {
  private ConstructorAdvice() {}

  @Hidden
  @Advice.OnMethodEnter(inline = false)
  public static void enter(
      @Planned(Part.ARGUMENTS) Object @Nullable [] arguments,
      @Planned(Part.ARGUMENT) @Nullable Object argument,
      @Planned(Part.SITE) int site) {
    GuardTable.returned(null, arguments, argument, null, site);
  }
}
