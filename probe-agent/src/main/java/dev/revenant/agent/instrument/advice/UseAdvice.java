package dev.revenant.agent.instrument.advice;

import dev.revenant.agent.boot.GuardTable;
import dev.revenant.agent.boot.SlotReader;
import dev.revenant.agent.boot.ThreadOwned;
import dev.revenant.agent.boot.UseRun;
import dev.revenant.agent.boot.jdk.ForceInline;
import dev.revenant.agent.boot.jdk.Hidden;
import dev.revenant.agent.instrument.advice.Planned.Part;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/**
 * Checks a use of an object that holds its lifetime in a slot. A further use by the same thread is
 * a few reads and compares, with no thread-local, lock or allocation.
 */
public final class UseAdvice {
  private UseAdvice() {}

  @Hidden
  @Advice.OnMethodEnter(inline = false)
  public static @Nullable Object enter(
      @Advice.This Object self,
      @Planned(Part.CLASS) Class<?> type,
      @Planned(Part.CLASS_NUMBER) int number,
      @Planned(Part.SITE) int site) {
    UseRun run = SlotReader.read(self, type, number);
    if (run != null) {
      long thread = ThreadOwned.currentId();
      if (run.inside == thread) {
        return null;
      }
      if (run.takes(thread)) {
        run.inside = thread;
        return run;
      }
      if (run.user == UseRun.LEFT_OUT) {
        return null;
      }
    }
    return GuardTable.enter(self, null, null, site);
  }

  @Hidden
  @ForceInline
  @Advice.OnMethodExit(inline = false, onThrowable = Throwable.class)
  public static void exit(@Advice.Enter @Nullable Object token) {
    if (token instanceof UseRun run) {
      run.inside = UseRun.NOBODY;
    } else if (token != null) {
      GuardTable.exit(token, null, null);
    }
  }
}
