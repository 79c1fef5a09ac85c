package dev.revenant.agent.junit;

import dev.revenant.agent.guard.Clauses;
import dev.revenant.agent.guard.Invocation;
import dev.revenant.agent.guard.RuleGuard;
import dev.revenant.agent.reflect.Members;
import dev.revenant.agent.reflect.Value;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.MethodName;
import dev.revenant.agent.track.ThreadState;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Follows what JUnit 4's runners tell their notifier, and adds a failure before a test's end. */
final class NotifierGuard extends RuleGuard {
  private final TestWatch watch;
  private final Members members;

  private final Value key;
  private final Value className;
  private final Value methodName;
  private final Value testClass;
  private final Value annotations;
  private final Value thrown;

  NotifierGuard(Clauses clauses, MethodName method, TestWatch watch, Members members) {
    super(clauses, method);
    this.watch = watch;
    this.members = members;

    key = clauses.prepare("arg0.getDisplayName()|arg0.getDescription().getDisplayName()");
    className = clauses.prepare("arg0.getClassName()");
    methodName = clauses.prepare("arg0.getMethodName()");
    // Not its getter, which would initialise the class.
    testClass = clauses.prepare("arg0.fTestClass");
    annotations = clauses.prepare("arg0.getAnnotations()");
    thrown = clauses.prepare("arg0.getException()");
  }

  @Override
  protected @Nullable Exit act(ThreadState thread, @Nullable Object told, Invocation call) {
    String name = Value.asText(call.read(key));
    if (method.name().endsWith("Started")) {
      RunningTest.Identity identity = identityOf(name, call);
      RunningTest outer = watch.tests.ofThisThread();
      watch.begin(identity, outer == null ? watch.tests.named(identity.className()) : outer);
      return null;
    }
    RunningTest test = watch.tests.named(name);
    if (test == null || told == null) {
      return null;
    }
    if (method.name().endsWith("Finished")) {
      AssertionError failure = watch.end(test, null);
      if (failure != null) {
        fireFailure(Objects.requireNonNull(call.self()), told, failure);
      }
      return null;
    }
    test.cutShort = true;
    if (method.name().equals("fireTestFailure")) {
      AssertionError failure = watch.failureOfHits(test, (Throwable) call.read(thrown));
      if (failure != null) {
        FieldWrites.set(members, told, "fThrownException", failure);
      }
    }
    return null;
  }

  private RunningTest.Identity identityOf(String name, Invocation call) {
    Object type = call.read(testClass);
    // A parameterised test is named like method[0].
    String code = Value.asText(call.read(methodName)).split("\\[", 2)[0];
    return new RunningTest.Identity(
        name,
        Value.asText(call.read(className)),
        code,
        type != null || method.name().equals("fireTestStarted"),
        Allowances.NONE.plusThoseOf(type).plusThoseOf(call.read(annotations)));
  }

  private void fireFailure(Object notifier, Object description, AssertionError error) {
    try {
      Class<?> failure =
          description
              .getClass()
              .getClassLoader()
              .loadClass("org.junit.runner.notification.Failure");
      members
          .accessible(notifier.getClass().getMethod("fireTestFailure", failure))
          .invoke(
              notifier,
              failure
                  .getConstructor(description.getClass(), Throwable.class)
                  .newInstance(description, error));
    } catch (ReflectiveOperationException e) {
      throw Members.unchecked(e);
    }
  }
}
