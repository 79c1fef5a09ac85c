package dev.revenant.app.window.stack;

import dev.revenant.storage.model.CallStack;
import dev.revenant.storage.model.StackFrame;
import dev.revenant.storage.model.Step;
import java.util.List;
import java.util.Set;

/**
 * A stack that goes on where its task was submitted.
 *
 * @param submissions that task's hand-off, then that of the task which submitted it, and so on
 * @param telling the frames that are never folded
 */
public record AsyncStack(CallStack own, List<Step> submissions, Set<StackFrame> telling) {
  static AsyncStack of(CallStack own) {
    return new AsyncStack(own, List.of(), Set.of());
  }
}
