package dev.revenant.agent.instrument.advice;

import dev.revenant.agent.boot.GuardTable;
import dev.revenant.agent.boot.SlotReader;
import dev.revenant.agent.boot.jdk.ForceInline;
import dev.revenant.agent.boot.jdk.Hidden;
import dev.revenant.agent.instrument.advice.Planned.Part;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/** Runs a guard around a method. A guard that answers with a boolean has the method skipped. */
public final class CallAdvice {
  private CallAdvice() {}

  @Hidden
  @Advice.OnMethodEnter(inline = false, skipOn = Boolean.class)
  public static @Nullable Object enter(
      @Advice.This(optional = true) @Nullable Object self,
      @Planned(Part.CLASS) Class<?> type,
      @Planned(Part.CLASS_NUMBER) int number,
      @Planned(Part.ARGUMENTS) Object @Nullable [] arguments,
      @Planned(Part.ARGUMENT) @Nullable Object argument,
      @Planned(Part.SITE) int site) {
    return SlotReader.isLeftOut(self, type, number)
        ? null
        : GuardTable.enter(self, arguments, argument, site);
  }

  @Hidden
  @ForceInline
  @Advice.OnMethodExit(inline = false, onThrowable = Throwable.class)
  public static void exit(
      @Advice.Enter @Nullable Object token,
      @Planned(Part.RESULT) @Nullable Object result,
      @Advice.Thrown @Nullable Throwable thrown) {
    if (token != null) {
      GuardTable.exit(token, result, thrown);
    }
  }
}
