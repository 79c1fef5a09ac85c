package dev.revenant.agent.libraries.owncount;

import dev.revenant.agent.guard.Clauses;
import dev.revenant.agent.guard.Invocation;
import dev.revenant.agent.guard.RuleGuard;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.LifetimeState;
import dev.revenant.agent.track.Lifetimes;
import dev.revenant.agent.track.MethodName;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.check.Accesses;
import dev.revenant.agent.track.check.Refusal;
import org.jspecify.annotations.Nullable;

/** Accuses a call on a dead object only where its class's code shows that the call is wrong. */
public final class OwnCountUse extends RuleGuard {
  private static final String GIVEN_UP = "The method works with memory that the release gave up.";

  /** A class is read only once one of its dead objects is called. */
  private static final ClassValue<Afterlife> AFTERLIVES =
      new ClassValue<>() {
        @Override
        protected Afterlife computeValue(Class<?> type) {
          return new Afterlife(type);
        }
      };

  private final Lifetimes lifetimes;
  private final Accesses accesses;

  public OwnCountUse(Clauses clauses, MethodName method, Lifetimes lifetimes, Accesses accesses) {
    super(clauses, method);
    this.lifetimes = lifetimes;
    this.accesses = accesses;
  }

  @Override
  protected @Nullable Exit act(ThreadState thread, @Nullable Object subject, Invocation call) {
    LifetimeState lifetime = lifetimes.find(thread, subject);
    if (subject == null || lifetime == null || !lifetime.isDead() || thread.isUsing(lifetime)) {
      return null;
    }
    Afterlife afterlife = AFTERLIVES.get(subject.getClass());
    return switch (afterlife.of(method.name())) {
      case TOUCHES -> accesses.enter(thread, subject, method, GIVEN_UP);
      case LEGAL -> thread.push(lifetime.id(), ThreadState.USES, 0);
      case LOOKS -> {
        Exit exit = new IfRefused(thread, subject, afterlife);
        thread.push(lifetime.id(), ThreadState.USES, 0);
        yield exit;
      }
      case NEUTRAL -> null;
    };
  }

  private final class IfRefused extends Exit {
    private final Object subject;
    private final Afterlife afterlife;

    IfRefused(ThreadState thread, Object subject, Afterlife afterlife) {
      super(thread);
      this.subject = subject;
      this.afterlife = afterlife;
    }

    @Override
    public void leave(@Nullable Object result, boolean threw) {
      thread.pop();
      if (threw && result instanceof Throwable thrown && afterlife.isRefusal(thrown)) {
        try {
          accesses.check(
              thread, subject, method, "It threw " + thrown.getClass().getSimpleName() + ".");
        } catch (Refusal needless) {
          // The class's own exception is already on its way.
        }
      }
    }
  }
}
