package dev.revenant.agent.instrument.advice;

import dev.revenant.agent.instrument.advice.Planned.Part;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/** A constructor has only arguments at its start, and its object at its end. */
final class ConstructorAdvice {
  private ConstructorAdvice() {}

  @Advice.OnMethodEnter
  static void enter(
      @Planned(Part.ARGUMENTS) Object @Nullable [] arguments, @Planned(Part.AROUND_SITE) int site) {
    if (site != MethodPlan.NONE) {
      BridgeTemplate.exit(BridgeTemplate.enter(null, arguments, site), null, null);
    }
  }

  @Advice.OnMethodExit
  static void exit(
      @Advice.This Object self,
      @Planned(Part.ARGUMENTS) Object @Nullable [] arguments,
      @Planned(Part.BRIEF_SITE) int site) {
    if (site != MethodPlan.NONE) {
      BridgeTemplate.exit(BridgeTemplate.enter(self, arguments, site), null, null);
    }
  }
}
