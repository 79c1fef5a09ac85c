package dev.revenant.agent.libraries;

import dev.revenant.agent.guard.Clauses;
import dev.revenant.agent.guard.Invocation;
import dev.revenant.agent.guard.RuleGuard;
import dev.revenant.agent.reflect.Value;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.LifetimeState;
import dev.revenant.agent.track.Lifetimes;
import dev.revenant.agent.track.MethodName;
import dev.revenant.agent.track.ThreadState;
import org.jspecify.annotations.Nullable;

/**
 * Ties a new BytesArray to the present lease of the page that it shows, so that it stays dead when
 * the page is leased again.
 */
final class PageView extends RuleGuard {
  private final Value page;
  private final Lifetimes lifetimes;

  PageView(Clauses clauses, MethodName method, Lifetimes lifetimes) {
    super(clauses, method);
    this.lifetimes = lifetimes;
    page = clauses.prepare("bytes");
  }

  @Override
  protected @Nullable Exit act(ThreadState thread, @Nullable Object subject, Invocation call) {
    LifetimeState lease = lifetimes.find(thread, call.read(page));
    if (subject != null && lease != null) {
      lifetimes.alias(subject, lease);
    }
    return null;
  }
}
