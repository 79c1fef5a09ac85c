package dev.revenant.agent.reflect;

import java.lang.invoke.MethodHandle;
import java.lang.ref.WeakReference;
import java.lang.reflect.Field;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads the field or calls the getter of one name, on objects of any class. Its handles are kept
 * with each class rather than here, so that the class's loader can still be collected.
 */
final class MemberReader extends ClassValue<Optional<MethodHandle>> {
  /** Stands for the value where the class has no such member. */
  static final Object MISSING = new Object();

  private static final int MOST_SHORTCUTS = 4;

  /** Where one class keeps the field, which spares a class value and a handle. */
  private static final class Shortcut extends WeakReference<Class<?>> {
    final long offset;

    Shortcut(Class<?> type, long offset) {
      super(type);
      this.offset = offset;
    }
  }

  private final Members members;
  private final String name;
  private final @Nullable Shortcut[] shortcuts = new Shortcut[MOST_SHORTCUTS];

  MemberReader(Members members, String name) {
    this.members = members;
    this.name = name;
  }

  @Nullable Object read(Object owner) {
    MethodHandle reader = get(owner.getClass()).orElse(null);
    try {
      return reader == null ? MISSING : (Object) reader.invokeExact(owner);
    } catch (VirtualMachineError e) {
      throw e;
    } catch (Throwable refusedByADeadOrUnfinishedObject) {
      return null;
    }
  }

  /** The value if the owner's class has a shortcut, or else null. */
  @Nullable Object peek(Object owner) {
    for (Shortcut shortcut : shortcuts) {
      if (shortcut == null || shortcut.get() == owner.getClass()) {
        return shortcut == null ? null : Slot.get(owner, shortcut.offset);
      }
    }
    return null;
  }

  @Override
  protected Optional<MethodHandle> computeValue(Class<?> type) {
    Field field = Members.field(type, name);
    if (field != null && !field.getType().isPrimitive()) {
      addShortcut(type, Slot.offsetIn(field.getDeclaringClass(), name));
    }
    return Optional.ofNullable(members.reader(type, name));
  }

  private synchronized void addShortcut(Class<?> type, long offset) {
    for (int i = 0; i < MOST_SHORTCUTS && offset != Slot.NONE; i++) {
      if (shortcuts[i] == null) {
        shortcuts[i] = new Shortcut(type, offset);
        return;
      }
    }
  }
}
