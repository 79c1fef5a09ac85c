package dev.revenant.agent.libraries;

import dev.revenant.agent.guard.Clauses;
import dev.revenant.agent.guard.Invocation;
import dev.revenant.agent.guard.RuleGuard;
import dev.revenant.agent.reflect.Value;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.Lifetime;
import dev.revenant.agent.track.Method;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.Tracker;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes the living readers around a closed one its children, since Lucene now refuses them too. */
public final class LuceneWrappers extends RuleGuard {
  private final Value wrappers;

  public LuceneWrappers(Tracker tracker, Clauses clauses, Method method) {
    super(tracker, clauses, method);
    wrappers = clauses.prepare("parentReaders");
  }

  @Override
  protected @Nullable Exit act(ThreadState thread, @Nullable Object subject, Invocation call) {
    Lifetime closed = tracker.lifetimes.find(thread, subject);
    if (closed != null && call.read(wrappers) instanceof Set<?> readers) {
      for (Object reader : readers.toArray()) {
        Lifetime wrapper = tracker.lifetimes.find(thread, reader);
        if (wrapper != null) {
          tracker.lifetimes.link(wrapper, closed);
        }
      }
    }
    return null;
  }
}
