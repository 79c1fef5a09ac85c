package dev.revenant.storage.hunt;

import dev.revenant.storage.diagnosis.stack.Callers;
import dev.revenant.storage.diagnosis.stack.FrameTraits;
import dev.revenant.storage.diagnosis.stack.Names;
import dev.revenant.storage.model.CallStack;
import dev.revenant.storage.model.StackFrame;
import java.util.List;

/**
 * A guarded call, named so that it can be found again in another run.
 *
 * @param callers the nearest frames that answer for the call, innermost first; at least one
 */
public record CallPlace(String method, List<StackFrame> callers) {
  /** Enough to tell a helper's careful caller from its careless one. */
  private static final int MOST_CALLERS = 3;

  /** The stack must not be empty. */
  public static CallPlace of(String method, CallStack stack) {
    // A tracked class of the user's own would pass for the caller of its own method.
    StackFrame called = stack.frames().get(0);
    List<StackFrame> owners =
        Callers.owners(stack)
            .dropWhile(frame -> frame.equals(called) && frame.method().equals(method))
            .limit(MOST_CALLERS)
            .toList();
    return new CallPlace(
        method, owners.isEmpty() ? List.of(Callers.answering(stack).orElse(called)) : owners);
  }

  public StackFrame caller() {
    return callers.get(0);
  }

  /** What {@code --at} takes. It has no line and no lambda's number, so it outlasts a fix. */
  public String writtenMethod() {
    return Names.writtenMethod(caller());
  }

  public boolean isUsers() {
    return FrameTraits.isUsers(caller());
  }

  @Override
  public String toString() {
    return method + "() at " + Names.of(caller());
  }
}
