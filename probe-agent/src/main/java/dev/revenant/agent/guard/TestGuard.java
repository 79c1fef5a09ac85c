package dev.revenant.agent.guard;

import dev.revenant.agent.profile.Verb;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.Method;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.Tracker;
import org.jspecify.annotations.Nullable;

/** The test-start and test-end rules. */
final class TestGuard extends RuleGuard {
  TestGuard(Tracker tracker, Clauses clauses, Method method) {
    super(tracker, clauses, method);
  }

  @Override
  protected @Nullable Exit act(ThreadState thread, @Nullable Object subject, Invocation call) {
    String name = clauses.note(call);
    if (name != null) {
      tracker.threads.testChanged(thread, tracker.symbols.idOf(name), verb == Verb.TEST_START);
    }
    return null;
  }
}
