package dev.revenant.agent.guard;

import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.Lifetime;
import dev.revenant.agent.track.Method;
import dev.revenant.agent.track.Shape;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.Tracker;
import org.jspecify.annotations.Nullable;

/** The rules that record nothing, but change how the calls within a method are seen. */
final class ScopeGuard extends RuleGuard {
  ScopeGuard(Tracker tracker, Clauses clauses, Method method) {
    super(tracker, clauses, method);
  }

  @Override
  protected @Nullable Exit act(ThreadState thread, @Nullable Object subject, Invocation call) {
    return switch (verb) {
      case ALLOW_ALL -> thread.push(0, ThreadState.ALLOWS_ALL, 0);
      case UNTRACKED_INSIDE -> thread.push(0, ThreadState.HIDES_BIRTHS, 0);
      case OWNER -> subject == null ? null : own(thread, tracker.shapes.of(subject));
      default -> subject == null ? null : enterObject(thread, subject);
    };
  }

  private @Nullable Exit own(ThreadState thread, Shape shape) {
    int owner = tracker.shapes.symbolOf(shape);
    return owner == thread.owner() ? null : thread.pushOwner(owner);
  }

  private @Nullable Exit enterObject(ThreadState thread, Object subject) {
    Lifetime lifetime = tracker.lifetimes.find(thread, subject);
    if (lifetime == null) {
      return null;
    }
    return thread.push(lifetime.id(), ThreadState.USES, tracker.viewSymbol(lifetime, subject));
  }
}
