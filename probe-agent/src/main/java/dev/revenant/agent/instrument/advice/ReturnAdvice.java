package dev.revenant.agent.instrument.advice;

import dev.revenant.agent.boot.GuardTable;
import dev.revenant.agent.boot.SlotReader;
import dev.revenant.agent.boot.jdk.Hidden;
import dev.revenant.agent.instrument.advice.Planned.Part;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/** Runs a guard when a method or constructor has returned. */
public final class ReturnAdvice {
  private ReturnAdvice() {}

  @Hidden
  @Advice.OnMethodExit(inline = false)
  public static void returned(
      @Advice.This(optional = true) @Nullable Object self,
      @Planned(Part.CLASS) Class<?> type,
      @Planned(Part.CLASS_NUMBER) int number,
      @Planned(Part.ARGUMENTS) Object @Nullable [] arguments,
      @Planned(Part.ARGUMENT) @Nullable Object argument,
      @Planned(Part.RESULT) @Nullable Object result,
      @Planned(Part.SITE) int site) {
    if (!SlotReader.isLeftOut(self, type, number)) {
      GuardTable.returned(self, arguments, argument, result, site);
    }
  }
}
