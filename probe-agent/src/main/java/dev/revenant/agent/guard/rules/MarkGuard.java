package dev.revenant.agent.guard.rules;

import dev.revenant.agent.guard.Clauses;
import dev.revenant.agent.guard.Invocation;
import dev.revenant.agent.guard.JdkLists;
import dev.revenant.agent.guard.RuleGuard;
import dev.revenant.agent.guard.Skip;
import dev.revenant.agent.profile.Rule;
import dev.revenant.agent.profile.Verb;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.LifetimeState;
import dev.revenant.agent.track.Lifetimes;
import dev.revenant.agent.track.MethodName;
import dev.revenant.agent.track.ThreadState;
import java.nio.Buffer;
import org.jspecify.annotations.Nullable;

/** The rules that add a fact to a lifetime or hold its object back. */
final class MarkGuard extends RuleGuard {
  private final Lifetimes lifetimes;

  MarkGuard(Clauses clauses, MethodName method, Lifetimes lifetimes) {
    super(clauses, method);
    this.lifetimes = lifetimes;
  }

  @Override
  protected @Nullable Exit act(ThreadState thread, @Nullable Object subject, Invocation call) {
    LifetimeState lifetime = lifetimes.find(thread, subject);
    if (lifetime == null) {
      if (verb == Verb.KEEP && JdkLists.isList(subject)) {
        for (Object item : JdkLists.itemsOf(subject)) {
          keep(lifetimes.find(thread, item));
        }
      }
      return null;
    }
    switch (verb) {
      case RESIZE -> lifetimes.resize(lifetime, Math.max(0, call.number(clauses.size, 0)));
      case KEEP -> keep(lifetime);
      case CHILD -> link(lifetime, lifetimes.find(thread, call.read(clauses.parent)));
      case ESCAPE -> escape(call.result(), lifetime);
      case QUARANTINE -> {
        return lifetime.mayBeWithheld() ? new Skip(thread) : null;
      }
      default -> throw new IllegalStateException(verb + " is not a mark");
    }
    return null;
  }

  private void keep(@Nullable LifetimeState lifetime) {
    if (lifetime != null && clauses.rule.has(Rule.Flag.WHILE_REACHABLE)) {
      lifetimes.keepWhileReachable(lifetime);
    } else if (lifetime != null) {
      lifetimes.keep(lifetime);
    }
  }

  private void link(LifetimeState child, @Nullable LifetimeState parent) {
    if (parent != null) {
      lifetimes.link(child, parent);
    }
  }

  private void escape(@Nullable Object result, LifetimeState lifetime) {
    if (result instanceof Buffer[] views) {
      for (Buffer view : views) {
        escape(view, lifetime);
      }
    } else if (result instanceof Buffer view && view.capacity() > 0) {
      // Empty ones are often shared constants.
      lifetimes.alias(view, lifetime);
    }
  }
}
