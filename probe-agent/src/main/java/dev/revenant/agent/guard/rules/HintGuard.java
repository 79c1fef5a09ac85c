package dev.revenant.agent.guard.rules;

import dev.revenant.agent.guard.Clauses;
import dev.revenant.agent.guard.Invocation;
import dev.revenant.agent.guard.RuleGuard;
import dev.revenant.agent.profile.Rule;
import dev.revenant.agent.stack.Stack;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.LifetimeState;
import dev.revenant.agent.track.Lifetimes;
import dev.revenant.agent.track.MethodName;
import dev.revenant.agent.track.Steps;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.types.KnownClasses;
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

  private final Lifetimes lifetimes;
  private final Steps steps;
  private final KnownClasses classes;

  HintGuard(
      Clauses clauses, MethodName method, Lifetimes lifetimes, Steps steps, KnownClasses classes) {
    super(clauses, method);
    this.lifetimes = lifetimes;
    this.steps = steps;
    this.classes = classes;
    stackless = clauses.rule.has(Rule.Flag.NO_STACK) || !steps.takeStacks();
  }

  @Override
  protected @Nullable Exit act(ThreadState thread, @Nullable Object subject, Invocation call) {
    LifetimeState lifetime = lifetimes.find(thread, subject);
    if (subject == null
        || lifetime == null
        || lifetime.isDead()
        || thread.isInside(lifetime.id(), ThreadState.HINTS)) {
      return null;
    }
    String text = String.valueOf(clauses.note(call));
    int view = steps.viewSymbol(lifetime, subject);
    steps.hint(lifetime, steps.describe(thread, lifetime, method, view, stackFor(text), text));
    return thread.push(lifetime.id(), ThreadState.HINTS, view);
  }

  private Stack stackFor(String text) {
    if (stackless || fromLibrary.contains(text)) {
      return Stack.NONE;
    }
    Stack stack = steps.stackHere();
    for (StackTraceElement frame : stack.frames()) {
      if (!classes.catalog.isLibrary(frame.getClassName())) {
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
