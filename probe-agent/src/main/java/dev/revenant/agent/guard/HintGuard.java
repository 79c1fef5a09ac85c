package dev.revenant.agent.guard;

import dev.revenant.agent.profile.Rule;
import dev.revenant.agent.stack.Stack;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.Lifetime;
import dev.revenant.agent.track.Method;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.Tracker;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The hint rule. The program's own hints get a stack; those that a library adds by itself do not.
 */
final class HintGuard extends RuleGuard {
  private static final int MOST_REMEMBERED = 256;

  private final boolean stackless;

  /** Texts that came from the library, so that their stacks need not be taken to find that out. */
  private final Set<String> fromLibrary = ConcurrentHashMap.newKeySet();

  HintGuard(Tracker tracker, Clauses clauses, Method method) {
    super(tracker, clauses, method);
    stackless = clauses.rule.has(Rule.Flag.NO_STACK) || !tracker.settings.stacks();
  }

  @Override
  protected @Nullable Exit act(ThreadState thread, @Nullable Object subject, Invocation call) {
    Lifetime lifetime = tracker.lifetimes.find(thread, subject);
    if (subject == null
        || lifetime == null
        || lifetime.isDead()
        || thread.isInside(lifetime.id(), ThreadState.HINTS)) {
      return null;
    }
    String text = String.valueOf(clauses.note(call));
    int view = tracker.viewSymbol(lifetime, subject);
    tracker.accesses.hint(
        lifetime, tracker.step(thread, lifetime, method, view, stackFor(text), text));
    return thread.push(lifetime.id(), ThreadState.HINTS, view);
  }

  private Stack stackFor(String text) {
    if (stackless || fromLibrary.contains(text)) {
      return Stack.NONE;
    }
    Stack stack = tracker.stackHere();
    for (StackTraceElement frame : stack.frames()) {
      if (!tracker.shapes.catalog.isLibrary(frame.getClassName())) {
        break;
      }
      if (!frame.getMethodName().equals(method.name()) && fromLibrary.size() < MOST_REMEMBERED) {
        fromLibrary.add(text);
        return Stack.NONE;
      }
    }
    return stack;
  }
}
