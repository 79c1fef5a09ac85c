package dev.revenant.agent.guard;

import dev.revenant.agent.profile.Catalog;
import dev.revenant.agent.profile.Condition;
import dev.revenant.agent.reflect.Value;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A rule's condition, or several about the type of one value, ready to be tested on a call. It
 * keeps its verdict on each class.
 */
final class Check extends ClassValue<Boolean> {
  private final Condition first;
  private final List<Condition> conditions = new ArrayList<>();
  private final Value value;
  private final Catalog catalog;
  private boolean holdsForNull;

  Check(Condition condition, Value value, Catalog catalog) {
    first = condition;
    this.value = value;
    this.catalog = catalog;
    conditions.add(condition);
    holdsForNull = condition.negated();
  }

  /** Takes on another condition, if one verdict can cover both. */
  boolean absorb(Condition other) {
    if (first.type() == null
        || other.type() == null
        || !first.value().text().equals(other.value().text())) {
      return false;
    }
    conditions.add(other);
    holdsForNull &= other.negated();
    return true;
  }

  boolean holds(
      @Nullable Object self,
      @Nullable Object @Nullable [] args,
      @Nullable Object argument,
      @Nullable Object result) {
    Object found = value.of(self, args, argument, result);
    if (found == null) {
      return holdsForNull;
    }
    if (first.type() != null) {
      return get(found.getClass());
    }
    boolean truth = found instanceof Boolean answer ? answer : Value.asNumber(found, 1) != 0;
    return truth != first.negated();
  }

  @Override
  protected Boolean computeValue(Class<?> candidate) {
    for (Condition condition : conditions) {
      if (condition.admits(candidate, catalog) == condition.negated()) {
        return false;
      }
    }
    return true;
  }
}
