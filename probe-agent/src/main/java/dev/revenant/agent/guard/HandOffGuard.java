package dev.revenant.agent.guard;

import dev.revenant.agent.handoff.TaskSearch;
import dev.revenant.agent.profile.Expression;
import dev.revenant.agent.profile.Rule;
import dev.revenant.agent.reflect.Value;
import dev.revenant.agent.stack.Stack;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.Lifetime;
import dev.revenant.agent.track.Method;
import dev.revenant.agent.track.Step;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.Tracker;
import dev.revenant.agent.wire.AccessKind;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The hand-off rule: notes where an object went, though its count stays as it was. */
final class HandOffGuard extends RuleGuard {
  private final AccessKind kind;
  private final @Nullable Value receiver;
  private final boolean stackless;

  HandOffGuard(Tracker tracker, Clauses clauses, Method method) {
    super(tracker, clauses, method);
    kind = AccessKind.named(Objects.requireNonNull(clauses.rule.value("as")).text());
    Expression to = clauses.rule.value("to");
    receiver = to == null ? null : clauses.prepare(to.text());
    stackless = clauses.rule.has(Rule.Flag.NO_STACK) || !tracker.settings.stacks();
  }

  @Override
  protected @Nullable Exit act(ThreadState thread, @Nullable Object subject, Invocation call) {
    Object party = receiver == null ? call.self() : call.read(receiver);
    if (kind == AccessKind.TASK) {
      return submit(thread, subject);
    }
    if (kind == AccessKind.THROW) {
      if (subject != null && !stackless && thread.recent.hasLiving()) {
        raise(thread, subject);
      }
    } else if (subject instanceof Object[] items) {
      for (Object item : items) {
        hand(thread, item, party);
      }
    } else {
      hand(thread, subject, party);
    }
    return null;
  }

  private void hand(ThreadState thread, @Nullable Object object, @Nullable Object party) {
    Lifetime lifetime = tracker.lifetimes.find(thread, object);
    if (object == null || lifetime == null || thread.isInside(lifetime.id(), ThreadState.USES)) {

      return;
    }
    int partySymbol = party == null ? 0 : symbolOf(party);
    boolean toHandler = kind == AccessKind.HANDLER || kind == AccessKind.WRITE;
    if (toHandler && partySymbol == thread.owner()) {
      // A handler that calls its superclass hands nothing on.
      return;
    }
    Lifetime holder = kind == AccessKind.HOLDER ? tracker.lifetimes.find(thread, party) : null;
    Stack stack = stackless ? Stack.NONE : tracker.stacks.spare();
    Step step =
        tracker.step(thread, lifetime, method, tracker.viewSymbol(lifetime, object), stack, null);
    tracker.accesses.note(
        lifetime, withCause(step, holder == null ? 0 : holder.id()), kind, partySymbol);
  }

  /** The line that submits a task is on no later stack, so it is taken whatever the load. */
  private @Nullable Exit submit(ThreadState thread, @Nullable Object task) {
    List<TaskSearch.Cargo> carried = TaskSearch.in(task, tracker.lifetimes, thread);
    long first = carried.isEmpty() ? 0 : carried.get(0).lifetime().id();
    if (first == 0 || thread.isInside(first, ThreadState.SUBMITS)) {
      return null;
    }
    Stack stack = stackless ? Stack.NONE : tracker.stackHere();
    for (TaskSearch.Cargo cargo : carried) {
      int view = tracker.viewSymbol(cargo.lifetime(), cargo.object());
      Step step = tracker.step(thread, cargo.lifetime(), method, view, stack, null);
      tracker.accesses.note(cargo.lifetime(), step, kind, tracker.symbols.idOf(cargo.task()));
    }
    return thread.push(first, ThreadState.SUBMITS, 0);
  }

  private void raise(ThreadState thread, Object exception) {
    Stack stack = tracker.stacks.spare();
    if (stack == Stack.NONE || isLoadingAClass(stack)) {
      return;
    }
    for (Lifetime lifetime : thread.recent.passedByException()) {
      // Without the lifetime, which would count as work on it.
      Step step = tracker.step(thread, null, method, 0, stack, null);
      tracker.accesses.note(lifetime, step, kind, symbolOf(exception));
    }
  }

  /** Libraries probe their platform then, and catch what they throw. */
  private static boolean isLoadingAClass(Stack stack) {
    for (StackTraceElement frame : stack.frames()) {
      if (frame.getMethodName().equals("<clinit>") || frame.getMethodName().equals("loadClass")) {
        return true;
      }
    }
    return false;
  }

  private int symbolOf(Object party) {
    return tracker.shapes.symbolOf(tracker.shapes.of(party));
  }

  private static Step withCause(Step step, long cause) {
    return new Step(
        step.thread(), step.stack(), step.method(), step.view(), step.owner(), cause, null);
  }
}
