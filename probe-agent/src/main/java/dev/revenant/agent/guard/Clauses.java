package dev.revenant.agent.guard;

import dev.revenant.agent.profile.Condition;
import dev.revenant.agent.profile.Expression;
import dev.revenant.agent.profile.Rule;
import dev.revenant.agent.reflect.Value;
import dev.revenant.agent.track.types.KnownClasses;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A rule's clauses, ready to be read from a call. All the rule's methods share them. */
public final class Clauses {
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
  private final Check[] checks;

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
    checks = new Check[rule.conditions().size()];
    for (int i = 0; i < checks.length; i++) {
      Condition condition = rule.conditions().get(i);
      checks[i] = new Check(condition, prepare(condition.value()), classes.catalog);
    }
  }

  public boolean isAboutReceiver() {
    return subject == null;
  }

  boolean hold(Invocation call) {
    for (Check check : checks) {
      if (!check.holds(call)) {
        return false;
      }
    }
    return true;
  }

  @Nullable Object subject(Invocation call) {
    return subject == null ? call.self() : call.read(subject);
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
