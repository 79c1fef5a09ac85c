package dev.revenant.agent.guard.sites;

import dev.revenant.agent.guard.Guard;
import dev.revenant.agent.reflect.Members;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.LifetimeState;
import dev.revenant.agent.track.Lifetimes;
import dev.revenant.agent.track.MethodName;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.check.Accesses;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/**
 * Runs before a read or write of another class's field. That of a living object is not recorded.
 */
public final class FieldGuard extends Guard {
  private final MethodName field;
  private final String detail;
  private final Lifetimes lifetimes;
  private final Accesses accesses;
  private final ClassValue<Boolean> holdsData =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          Field found = Members.field(type, field.name());
          return found != null && holdsData(found, type);
        }
      };

  public FieldGuard(MethodName field, boolean writes, Lifetimes lifetimes, Accesses accesses) {
    super(false);
    this.field = field;
    this.lifetimes = lifetimes;
    this.accesses = accesses;
    detail = "Its field " + field.name() + (writes ? " was written." : " was read.");
  }

  @Override
  protected @Nullable Exit enter(
      ThreadState thread,
      @Nullable Object self,
      @Nullable Object @Nullable [] args,
      @Nullable Object argument,
      @Nullable Object result) {
    LifetimeState lifetime = lifetimes.find(thread, self);
    // Where an object's methods may be called after its end, so may its fields be used.
    if (self != null
        && lifetime != null
        && lifetime.isDead()
        && lifetime.facts().conventions() != null
        && holdsData.get(self.getClass())) {
      accesses.check(thread, self, field, detail);
    }
    return null;
  }

  /** Not so a constant, a state, a stamp that is read in a race, or the link of a free list. */
  private static boolean holdsData(Field field, Class<?> owner) {
    Class<?> type = field.getType();
    return (field.getModifiers() & (Modifier.FINAL | Modifier.VOLATILE)) == 0
        && !type.isEnum()
        && (type == Object.class || !type.isAssignableFrom(owner));
  }
}
