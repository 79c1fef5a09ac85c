package dev.revenant.agent.guard.rules;

import dev.revenant.agent.guard.Clauses;
import dev.revenant.agent.guard.Invocation;
import dev.revenant.agent.guard.RuleGuard;
import dev.revenant.agent.profile.Verb;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.MethodName;
import dev.revenant.agent.track.Steps;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.Threads;
import org.jspecify.annotations.Nullable;

/** The test-start and test-end rules. */
final class TestGuard extends RuleGuard {
  private final Steps steps;
  private final Threads threads;

  TestGuard(Clauses clauses, MethodName method, Steps steps, Threads threads) {
    super(clauses, method);
    this.steps = steps;
    this.threads = threads;
  }

  @Override
  protected @Nullable Exit act(ThreadState thread, @Nullable Object subject, Invocation call) {
    String name = clauses.note(call);
    if (name != null) {
      threads.testChanged(thread, steps.symbolOf(name), verb == Verb.TEST_START);
    }
    return null;
  }
}
