package dev.revenant.agent.guard;

import dev.revenant.agent.profile.Condition;
import dev.revenant.agent.profile.Expression;
import dev.revenant.agent.profile.Rule;
import dev.revenant.agent.profile.Verb;
import dev.revenant.agent.reflect.Value;
import dev.revenant.agent.track.Lifetimes;
import dev.revenant.agent.track.types.ClassFacts;
import dev.revenant.agent.track.types.KnownClasses;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Spares some rules the calls that are none of their business, by one value of the call: a message
 * that was not sampled, say, or a pooled object of a class that nobody tracks. It only reads fields
 * and what it has learnt, so it needs no state of the thread's. In doubt, a call passes.
 */
public final class Sieve {
  // What the rules make of a class, from the least to the most.
  private static final byte NOTHING = 1;
  private static final byte ONLY_WITH_LIFETIME = 2;
  private static final byte ANYTHING = 3;

  private final Expression expression;
  private final Value value;
  private final List<Rule> rules;
  private final KnownClasses classes;
  private final Lifetimes lifetimes;
  private final int question;

  /** Each rule must go by that value, as {@link #valueOf} tells. */
  public Sieve(Expression expression, List<Rule> rules, KnownClasses classes, Lifetimes lifetimes) {
    this.expression = expression;
    this.rules = rules;
    this.classes = classes;
    this.lifetimes = lifetimes;
    value = classes.value(expression, "", true);
    question = classes.newQuestion();
  }

  /** The value by which a rule's calls are worth sieving, if there is one. */
  public static @Nullable Expression valueOf(Rule rule) {
    for (Condition condition : rule.conditions()) {
      if (condition.type() != null) {
        return condition.value().isField() ? condition.value() : null;
      }
    }
    boolean passesOn = rule.verb() == Verb.HAND_OFF || rule.verb() == Verb.FORWARD;
    return passesOn && Clauses.needsLifetime(rule) && rule.subject().isField()
        ? rule.subject()
        : null;
  }

  /** What the sieve says of a call. */
  enum Verdict {
    DROP,
    PASS,
    /** It passes, and is worth a {@link #learn}. */
    NEW
  }

  Verdict judge(
      @Nullable Object self,
      @Nullable Object @Nullable [] args,
      @Nullable Object argument,
      @Nullable Object result) {
    Object found = value.peek(self, args, argument, result);
    ClassFacts facts = found == null ? null : classes.peek(found);
    if (found == null || facts == null) {
      return Verdict.NEW;
    }
    return switch (facts.answerTo(question)) {
      case NOTHING -> Verdict.DROP;
      case ONLY_WITH_LIFETIME -> lifetimes.surelyLacks(found, facts) ? Verdict.DROP : Verdict.PASS;
      case ANYTHING -> Verdict.PASS;
      default -> Verdict.NEW;
    };
  }

  /** This may load classes, so the thread's guards must be off. */
  void learn(
      @Nullable Object self,
      @Nullable Object @Nullable [] args,
      @Nullable Object argument,
      @Nullable Object result) {
    Object found = value.of(self, args, argument, result);
    ClassFacts facts = found == null ? null : classes.of(found);
    if (found != null && facts != null && facts.answerTo(question) == ClassFacts.UNANSWERED) {
      byte most = NOTHING;
      for (Rule rule : rules) {
        most = (byte) Math.max(most, interestOf(rule, found, facts));
      }
      facts.answer(question, most);
    }
  }

  private byte interestOf(Rule rule, Object example, ClassFacts facts) {
    for (Condition condition : rule.conditions()) {
      if (condition.type() != null
          && condition.value().text().equals(expression.text())
          && !condition.holdsFor(example.getClass(), classes.catalog)) {
        return NOTHING;
      }
    }
    if (rule.verb() == Verb.FORWARD && expression.isThis() && !facts.isView()) {
      return NOTHING;
    }
    boolean standsForItems = example instanceof Object[] || JdkLists.isList(example);
    boolean isSubject = rule.subject().text().equals(expression.text()) && !standsForItems;
    // Where every object is tracked, the look would nearly always be in vain.
    return isSubject && Clauses.needsLifetime(rule) && lifetimes.areSampled()
        ? ONLY_WITH_LIFETIME
        : ANYTHING;
  }
}
