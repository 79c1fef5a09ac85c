package dev.revenant.agent.junit;

import dev.revenant.agent.guard.Clauses;
import dev.revenant.agent.guard.Invocation;
import dev.revenant.agent.guard.RuleGuard;
import dev.revenant.agent.reflect.Members;
import dev.revenant.agent.reflect.Value;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.MethodName;
import dev.revenant.agent.track.ThreadState;
import java.lang.reflect.Method;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Follows the task in which the JUnit Platform runs a test or a container, and puts a failure where
 * the task keeps what the test threw. Listeners and test watchers then see an ordinary failure.
 */
final class PlatformGuard extends RuleGuard {
  private static final String SOURCE = "testDescriptor.getSource().get()";

  private final TestWatch watch;
  private final Members members;
  private final Value key;
  private final Value parentKey;
  private final Value isTest;
  private final Value testClass;
  private final Value testMethod;
  private final Value collector;
  private final Value thrown;

  PlatformGuard(Clauses clauses, MethodName method, TestWatch watch, Members members) {
    super(clauses, method);
    this.watch = watch;
    this.members = members;
    key = clauses.prepare("testDescriptor.getUniqueId().toString()");
    parentKey = clauses.prepare("testDescriptor.getParent().get().getUniqueId().toString()");
    isTest = clauses.prepare("testDescriptor.isTest()");
    testClass = clauses.prepare(SOURCE + ".getJavaClass()");
    testMethod = clauses.prepare("testDescriptor.getTestMethod()|" + SOURCE + ".getJavaMethod()");
    collector = clauses.prepare("throwableCollector");
    thrown = clauses.prepare("throwableCollector.getThrowable()");
  }

  @Override
  protected @Nullable Exit act(ThreadState thread, @Nullable Object task, Invocation call) {
    String name = Value.asText(call.read(key));
    if (method.name().equals("execute")) {
      // Not simply the thread's: one that waits for a container's tests runs others meanwhile.
      RunningTest parent = watch.tests.named(Value.asText(call.read(parentKey)));
      RunningTest test =
          watch.begin(identityOf(name, call), parent == null ? watch.tests.ofThisThread() : parent);
      return new Exit(thread) {
        @Override
        public void leave(@Nullable Object result, boolean threw) {
          // An error that JUnit does not catch skips the report.
          watch.tests.end(test);
        }
      };
    }
    RunningTest test = watch.tests.named(name);
    AssertionError failure = test == null ? null : watch.end(test, (Throwable) call.read(thrown));
    if (failure != null) {
      FieldWrites.set(members, Objects.requireNonNull(call.read(collector)), "throwable", failure);
    }
    return null;
  }

  private RunningTest.Identity identityOf(String name, Invocation call) {
    Object type = call.read(testClass);
    Method code = call.read(testMethod) instanceof Method found ? found : null;
    return new RunningTest.Identity(
        name,
        code == null ? "" : code.getDeclaringClass().getName(),
        code == null ? "" : code.getName(),
        type != null || code != null || Boolean.TRUE.equals(call.read(isTest)),
        Allowances.NONE.plusThoseOf(type).plusThoseOf(code));
  }
}
