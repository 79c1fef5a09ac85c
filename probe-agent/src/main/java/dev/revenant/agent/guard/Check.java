package dev.revenant.agent.guard;

import dev.revenant.agent.profile.Catalog;
import dev.revenant.agent.profile.Condition;
import dev.revenant.agent.reflect.Value;

/** A rule's condition, ready to be tested on a call. It keeps its verdict on each class. */
final class Check extends ClassValue<Boolean> {
  private final Condition condition;
  private final Value value;
  private final Catalog catalog;

  Check(Condition condition, Value value, Catalog catalog) {
    this.condition = condition;
    this.value = value;
    this.catalog = catalog;
  }

  boolean holds(Invocation call) {
    Object found = call.read(value);
    return (found != null && passes(found)) != condition.negated();
  }

  @Override
  protected Boolean computeValue(Class<?> candidate) {
    return condition.admits(candidate, catalog);
  }

  private boolean passes(Object found) {
    if (condition.type() != null) {
      return get(found.getClass());
    }
    return found instanceof Boolean truth ? truth : Value.asNumber(found, 1) != 0;
  }
}
