package dev.revenant.agent.guard.rules;

import dev.revenant.agent.guard.Guard;
import dev.revenant.agent.profile.Conventions;
import dev.revenant.agent.profile.TypeRules;
import dev.revenant.agent.profile.TypeRules.Trait;
import dev.revenant.agent.reflect.Value;
import dev.revenant.agent.track.Caller;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.LifetimeState;
import dev.revenant.agent.track.Lifetimes;
import dev.revenant.agent.track.MethodName;
import dev.revenant.agent.track.Steps;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.check.Accesses;
import dev.revenant.agent.track.types.ClassFacts;
import java.lang.reflect.Array;
import java.nio.Buffer;
import org.jspecify.annotations.Nullable;

/** Runs in the program's own code, beside a call to something that cannot be guarded itself. */
public final class CallSiteGuard extends Guard {
  private static final String ESCAPED =
      "The call went through a java.nio view that was taken from the buffer and outlived it.";

  /** What the call does with the object that the guard is given. */
  public enum Kind {
    /** Reads or writes a java.nio buffer. */
    USE,
    /** Copies to or from a java.nio buffer. The only argument is a length, or what has one. */
    COPY,
    /**
     * Is given a java.nio buffer, or an array of them, and uses the remaining bytes. The arguments,
     * if any, are an offset into the array and a length.
     */
    PASS,
    /** Makes another view of a java.nio buffer, which comes as the only argument. */
    DERIVE,
    /** Returned it from a pool. */
    HAND_OUT,
    /** Returned it from a collection, which for a type with a recycle method may be its pool. */
    TAKE_OUT;

    private boolean isAboutPools() {
      return this == HAND_OUT || this == TAKE_OUT;
    }
  }

  private final Kind kind;
  private final MethodName method;
  private final Lifetimes lifetimes;
  private final Steps steps;
  private final Accesses accesses;

  CallSiteGuard(Kind kind, MethodName method, Lifetimes lifetimes, Steps steps, Accesses accesses) {
    super(kind.isAboutPools());
    this.lifetimes = lifetimes;
    this.steps = steps;
    this.accesses = accesses;
    this.kind = kind;
    this.method = method;
  }

  @Override
  protected @Nullable Exit enter(
      ThreadState thread,
      @Nullable Object self,
      @Nullable Object @Nullable [] args,
      @Nullable Object argument,
      @Nullable Object result) {
    if (kind == Kind.USE || kind == Kind.COPY) {
      if (self instanceof Buffer view && (args == null || !isEmpty(args[0]))) {
        use(thread, view);
      }
      return null;
    }
    if (kind == Kind.PASS) {
      pass(thread, self, args);
      return null;
    }
    LifetimeState lifetime = lifetimes.find(thread, self);
    if (self == null || lifetime == null) {
      return null;
    }
    if (kind != Kind.DERIVE) {
      revive(thread, self, lifetime);
    } else if (args != null && args[0] != null) {
      lifetimes.alias(args[0], lifetime);
    }
    return null;
  }

  private void use(ThreadState thread, Buffer view) {
    LifetimeState lifetime = lifetimes.find(thread, view);
    // A library's dead buffer says more than the free that its death led to.
    LifetimeState freed =
        lifetime != null && lifetime.isDead() ? null : lifetimes.directBuffers().freedUnder(view);
    if (freed != null) {
      lifetimes.alias(view, freed);
      lifetime = freed;
    }
    if (lifetime != null) {
      accesses.check(thread, view, method, lifetime.isOf(view) ? "" : ESCAPED);
    }
  }

  private void pass(
      ThreadState thread, @Nullable Object passed, @Nullable Object @Nullable [] args) {
    if (passed instanceof Buffer view && (view.hasRemaining() || wasReset(thread, view))) {
      use(thread, view);
    } else if (passed instanceof Buffer[] views) {
      long first = args == null ? 0 : Value.asNumber(args[0], 0);
      long end = args == null ? views.length : first + Value.asNumber(args[1], 0);
      // A range beyond the array is refused before any buffer is looked at.
      for (long i = first; first >= 0 && end <= views.length && i < end; i++) {
        pass(thread, views[(int) i], null);
      }
    }
  }

  /** Whether it is only empty because its pool emptied it for the next owner. */
  private boolean wasReset(ThreadState thread, Buffer view) {
    LifetimeState lifetime = view.limit() == 0 ? lifetimes.find(thread, view) : null;
    return lifetime != null && lifetime.facts().has(Trait.POOLED_VIEWS);
  }

  private static boolean isEmpty(@Nullable Object amount) {
    if (amount instanceof Buffer other) {
      return !other.hasRemaining();
    }
    if (amount != null && amount.getClass().isArray()) {
      return Array.getLength(amount) == 0;
    }
    return Value.asNumber(amount, 1) == 0;
  }

  private void revive(ThreadState thread, Object object, LifetimeState earlier) {
    ClassFacts facts = earlier.facts();
    TypeRules conventions = facts.conventions();
    if (earlier.hasEnded()
        && conventions != null
        && (kind == Kind.HAND_OUT || Conventions.recycles(conventions))
        && lifetimes.admit(thread, object, facts)) {
      Caller step = steps.describe(thread, null, method, 0, steps.stackHere(), null);
      lifetimes.begin(thread, object, facts, "", step, Math.max(1, facts.countOf(object)), 0);
    }
  }
}
