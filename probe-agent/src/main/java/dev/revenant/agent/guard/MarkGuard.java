package dev.revenant.agent.guard;

import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.Lifetime;
import dev.revenant.agent.track.Method;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.Tracker;
import java.nio.Buffer;
import org.jspecify.annotations.Nullable;

/** The rules that add a fact to a lifetime or hold its object back. */
final class MarkGuard extends RuleGuard {
  MarkGuard(Tracker tracker, Clauses clauses, Method method) {
    super(tracker, clauses, method);
  }

  @Override
  protected @Nullable Exit act(ThreadState thread, @Nullable Object subject, Invocation call) {
    Lifetime lifetime = tracker.lifetimes.find(thread, subject);
    if (lifetime == null) {
      return null;
    }
    switch (verb) {
      case RESIZE -> tracker.lifetimes.resize(lifetime, Math.max(0, call.number(clauses.size, 0)));
      case KEEP -> tracker.lifetimes.keep(lifetime);
      case CHILD -> link(lifetime, tracker.lifetimes.find(thread, call.read(clauses.parent)));
      case ESCAPE -> escape(call.result(), lifetime);
      case QUARANTINE -> {
        return lifetime.mayBeWithheld() ? new Skip(thread) : null;
      }
      default -> throw new IllegalStateException(verb + " is not a mark");
    }
    return null;
  }

  private void link(Lifetime child, @Nullable Lifetime parent) {
    if (parent != null) {
      tracker.lifetimes.link(child, parent);
    }
  }

  private void escape(@Nullable Object result, Lifetime lifetime) {
    if (result instanceof Buffer[] views) {
      for (Buffer view : views) {
        escape(view, lifetime);
      }
    } else if (result instanceof Buffer view && view.capacity() > 0) {
      // Empty ones are often shared constants.
      tracker.lifetimes.alias(view, lifetime);
    }
  }
}
