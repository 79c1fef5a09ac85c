package dev.revenant.agent.guard;

import dev.revenant.agent.profile.Condition;
import dev.revenant.agent.reflect.Value;
import dev.revenant.agent.track.types.ClassFacts;
import dev.revenant.agent.track.types.KnownClasses;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A rule's conditions, ready to be tested on a call. Those in a row about the type of one value are
 * one link of the chain, and each class keeps the answer to them.
 */
final class Check {
  private static final byte YES = 1;
  private static final byte NO = 2;

  private final Condition first;
  private final List<Condition> conditions = new ArrayList<>();
  private final Value value;
  private final KnownClasses classes;
  private final boolean ofType;
  private final boolean negated;
  private final int question;
  private boolean holdsForNull;
  private @Nullable Check next;

  Check(Condition condition, Value value, KnownClasses classes) {
    first = condition;
    this.value = value;
    this.classes = classes;
    conditions.add(condition);
    ofType = condition.type() != null;
    negated = condition.negated();
    question = ofType ? classes.newQuestion() : 0;
    holdsForNull = negated;
  }

  void add(Condition other, Value otherValue) {
    if (next != null) {
      next.add(other, otherValue);
    } else if (ofType
        && other.type() != null
        && first.value().text().equals(other.value().text())) {
      conditions.add(other);
      holdsForNull &= other.negated();
    } else {
      next = new Check(other, otherValue, classes);
    }
  }

  boolean hold(
      @Nullable Object self,
      @Nullable Object @Nullable [] args,
      @Nullable Object argument,
      @Nullable Object result) {
    for (Check link = this; link != null; link = link.next) {
      if (!link.holdsFor(link.value.of(self, args, argument, result))) {
        return false;
      }
    }
    return true;
  }

  private boolean holdsFor(@Nullable Object found) {
    if (found == null) {
      return holdsForNull;
    }
    if (ofType) {
      ClassFacts facts = classes.of(found);
      byte known = facts.answerTo(question);
      return (known == ClassFacts.UNANSWERED ? learn(found.getClass(), facts) : known) == YES;
    }
    boolean truth = found instanceof Boolean answer ? answer : Value.asNumber(found, 1) != 0;
    return truth != negated;
  }

  private byte learn(Class<?> candidate, ClassFacts facts) {
    byte answer = YES;
    for (int i = 0; i < conditions.size() && answer == YES; i++) {
      answer = conditions.get(i).holdsFor(candidate, classes.catalog) ? YES : NO;
    }
    facts.answer(question, answer);
    return answer;
  }
}
