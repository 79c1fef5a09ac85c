package dev.revenant.agent.guard.holders;

import dev.revenant.agent.reflect.Slot;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.concurrent.Callable;

/** The offsets of the fields through which one class's objects may carry a tracked object. */
final class CarriedFields {
  /** Fields that hold the task proper, or a batch. Their objects are as near as their holder. */
  final long[] wrapped;

  final long[] others;

  /** The name by which a stack shows the class: a lambda's serial number is on no frame. */
  final String name;

  final boolean isJdks;

  CarriedFields(Class<?> type) {
    long[] wrappedSoFar = {};
    long[] othersSoFar = {};
    for (Class<?> level = type; level != null; level = level.getSuperclass()) {
      for (Field field : fieldsOf(level)) {
        long offset =
            Modifier.isStatic(field.getModifiers()) || field.getType().isPrimitive()
                ? Slot.NONE
                : Slot.offsetIn(level, field.getName());
        if (offset != Slot.NONE && wraps(level, field.getType())) {
          wrappedSoFar = with(wrappedSoFar, offset);
        } else if (offset != Slot.NONE && !isJdks(level) && mayCarry(field.getType())) {
          othersSoFar = with(othersSoFar, offset);
        }
      }
    }
    wrapped = wrappedSoFar;
    others = othersSoFar;
    int lambda = type.getName().indexOf("$$Lambda");
    name = lambda < 0 ? type.getName() : type.getName().substring(0, lambda) + "$$Lambda";
    isJdks = isJdks(type);
  }

  private static Field[] fieldsOf(Class<?> type) {
    try {
      return type.getDeclaredFields();
    } catch (LinkageError missingDependency) {
      return new Field[0];
    }
  }

  private static boolean wraps(Class<?> holder, Class<?> held) {
    return held == Runnable.class
        || held == Callable.class
        || (isJdks(holder) && held.getPackageName().equals("java.util.function"))
        || (holder == ArrayList.class && held.isArray())
        // From JDK 19 on, a thread keeps its task in such an object.
        || (holder == Thread.class && held.getName().endsWith("$FieldHolder"));
  }

  /** Strings, numbers and the like never do. */
  private static boolean mayCarry(Class<?> held) {
    return held.isArray()
        ? mayCarry(held.getComponentType())
        : !(isJdks(held) && Modifier.isFinal(held.getModifiers())) && !held.isEnum();
  }

  private static boolean isJdks(Class<?> type) {
    return type.getClassLoader() == null;
  }

  private static long[] with(long[] offsets, long offset) {
    long[] more = Arrays.copyOf(offsets, offsets.length + 1);
    more[offsets.length] = offset;
    return more;
  }
}
