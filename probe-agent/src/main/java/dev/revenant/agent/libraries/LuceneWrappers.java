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
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes the living readers around a closed one its children, since Lucene now refuses them too. */
final class LuceneWrappers extends RuleGuard {
  private final Value wrappers;
  private final Lifetimes lifetimes;

  LuceneWrappers(Clauses clauses, MethodName method, Lifetimes lifetimes) {
    super(clauses, method);
    this.lifetimes = lifetimes;
    wrappers = clauses.prepare("parentReaders");
  }

  @Override
  protected @Nullable Exit act(ThreadState thread, @Nullable Object subject, Invocation call) {
    LifetimeState closed = lifetimes.find(thread, subject);
    if (closed != null && call.read(wrappers) instanceof Set<?> readers) {
      for (Object reader : readers.toArray()) {
        LifetimeState wrapper = lifetimes.find(thread, reader);
        if (wrapper != null) {
          lifetimes.link(wrapper, closed);
        }
      }
    }
    return null;
  }
}
