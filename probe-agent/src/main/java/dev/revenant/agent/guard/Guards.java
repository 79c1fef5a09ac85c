package dev.revenant.agent.guard;

import dev.revenant.agent.profile.Rule;
import dev.revenant.agent.profile.TypeRules;
import dev.revenant.agent.track.Method;
import dev.revenant.agent.track.Tracker;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/** Makes the guard for a rule. The caller keeps threads apart. */
public final class Guards {
  private static final String HOOKS = "dev.revenant.agent.libraries.";

  private final Tracker tracker;
  private final LateRules lateRules;
  private final IdentityHashMap<Rule, Clauses> clausesByRule = new IdentityHashMap<>();

  public Guards(Tracker tracker, LateRules lateRules) {
    this.tracker = tracker;
    this.lateRules = lateRules;
  }

  public Guard of(TypeRules type, Rule rule, String methodName) {
    Clauses clauses = clausesByRule.get(rule);
    if (clauses == null) {
      clauses = new Clauses(rule, type.profile().name(), tracker.shapes);
      clausesByRule.put(rule, clauses);
    }
    Method method = tracker.method(methodName);
    return switch (rule.verb()) {
      case BIRTH, REBIRTH -> new BirthGuard(tracker, clauses, method, lateRules);
      case RETAIN, TRY_RETAIN, RELEASE, CLOSE -> new CountGuard(tracker, clauses, method);
      case DEATH -> new DeathGuard(tracker, clauses, method);
      case ACCESS ->
          rule.isPlainAccess()
              ? new AccessGuard(tracker, method)
              : new UseGuard(tracker, clauses, method);
      case ARGUMENTS -> new UseGuard(tracker, clauses, method);
      case HINT -> new HintGuard(tracker, clauses, method);
      case HAND_OFF -> new HandOffGuard(tracker, clauses, method);
      case FORWARD -> new ForwardGuard(tracker);
      case ALLOW, ALLOW_ALL, UNTRACKED_INSIDE, OWNER -> new ScopeGuard(tracker, clauses, method);
      case ESCAPE, QUARANTINE ->
          rule.code().isEmpty() ? new MarkGuard(tracker, clauses, method) : hook(clauses, method);
      case RESIZE, CHILD, KEEP -> new MarkGuard(tracker, clauses, method);
      case TEST_START, TEST_END -> new TestGuard(tracker, clauses, method);
      case SCRIBBLE, HOOK -> hook(clauses, method);
    };
  }

  public Guard atCallSite(CallSiteGuard.Kind kind, String methodName) {
    return new CallSiteGuard(tracker, kind, tracker.method(methodName));
  }

  public Guard ofFailedConstructor() {
    return new FailedConstructorGuard(tracker);
  }

  public Guard onlyFor(TypeRules conventions, Guard guard) {
    return new OnlyFor(tracker, conventions, guard);
  }

  public Guard both(@Nullable Guard outer, Guard inner) {
    return outer == null ? inner : new Sequence(tracker, outer, inner);
  }

  private Guard hook(Clauses clauses, Method method) {
    try {
      return Class.forName(HOOKS + clauses.rule.code())
          .asSubclass(RuleGuard.class)
          .getConstructor(Tracker.class, Clauses.class, Method.class)
          .newInstance(tracker, clauses, method);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(clauses.rule.place() + ": no hook " + clauses.rule.code(), e);
    }
  }
}
