package dev.revenant.agent.guard;

import dev.revenant.agent.profile.Condition;
import dev.revenant.agent.profile.Expression;
import dev.revenant.agent.profile.Rule;
import dev.revenant.agent.reflect.Value;
import dev.revenant.agent.track.types.KnownClasses;
import dev.revenant.agent.wire.AccessKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A rule's clauses, ready to be read from a call. All the rule's methods share them. */
public final class Clauses {
  /** The hand-offs whose subject is only where the search for tracked objects begins. */
  private static final Set<AccessKind> LOOK_FURTHER = Set.of(AccessKind.TASK, AccessKind.THROW);

  public final Rule rule;
  public final String profile;
  public final @Nullable Value by;
  public final @Nullable Value count;
  public final @Nullable Value size;
  public final @Nullable Value parent;
  public final @Nullable Value except;

  private final KnownClasses classes;
  private final @Nullable Value subject;
  private final List<Value> note = new ArrayList<>();
  private final @Nullable Check checks;

  public Clauses(Rule rule, String profile, KnownClasses classes) {
    this.rule = rule;
    this.profile = profile;
    this.classes = classes;
    subject = clause("of");
    by = clause("by");
    count = clause("count");
    size = clause("size");
    parent = clause("parent");
    except = clause("except");
    for (Expression piece : rule.note()) {
      note.add(prepare(piece));
    }
    Check first = null;
    for (Condition condition : rule.conditions()) {
      if (first == null) {
        first = new Check(condition, prepare(condition.value()), classes);
      } else {
        first.add(condition, prepare(condition.value()));
      }
    }
    checks = first;
  }

  /** Whether the rule does nothing where its subject has no lifetime. */
  public static boolean needsLifetime(Rule rule) {
    return switch (rule.verb()) {
      case RETAIN,
          TRY_RETAIN,
          RELEASE,
          CLOSE,
          DEATH,
          ACCESS,
          ALLOW,
          FORWARD,
          HINT,
          RESIZE,
          CHILD,
          KEEP,
          SCRIBBLE ->
          true;
      case ESCAPE, QUARANTINE -> rule.code().isEmpty();
      case HAND_OFF ->
          !rule.has(Rule.Flag.CONTENTS)
              && !LOOK_FURTHER.contains(
                  AccessKind.named(Objects.requireNonNull(rule.value("as")).text()));
      default -> false;
    };
  }

  public boolean hold(
      @Nullable Object self,
      @Nullable Object @Nullable [] args,
      @Nullable Object argument,
      @Nullable Object result) {
    return checks == null || checks.hold(self, args, argument, result);
  }

  public @Nullable Object subject(
      @Nullable Object self,
      @Nullable Object @Nullable [] args,
      @Nullable Object argument,
      @Nullable Object result) {
    return subject == null ? self : subject.of(self, args, argument, result);
  }

  /** The pieces of the note, joined, or null where there are none. */
  public @Nullable String note(Invocation call) {
    if (note.size() < 2) {
      return note.isEmpty() ? null : Value.asText(call.read(note.get(0)));
    }
    StringBuilder text = new StringBuilder();
    for (Value piece : note) {
      text.append(Value.asText(call.read(piece)));
    }
    return text.toString();
  }

  /** Prepares the value of a clause that the parser has made sure of. */
  public Value required(String name) {
    return Objects.requireNonNull(clause(name));
  }

  /** The same, for a value that is also tried on objects that may rightly lack it. */
  public Value lenient(String name) {
    return classes.value(Objects.requireNonNull(rule.value(name)), rule.place(), true);
  }

  /** Prepares a value that a hook reads, with the rule's warning for when it does not exist. */
  public Value prepare(String expression) {
    return prepare(Expression.parse(expression));
  }

  private @Nullable Value clause(String name) {
    Expression expression = rule.value(name);
    return expression == null ? null : prepare(expression);
  }

  private Value prepare(Expression expression) {
    return classes.value(expression, rule.place(), rule.has(Rule.Flag.OPTIONAL));
  }
}
