package dev.revenant.agent.reflect;

import dev.revenant.agent.boot.SlotReader;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.jspecify.annotations.Nullable;

/** The field in which an object holds its own lifetime, where its class was given one. */
public final class Slot {
  public static final long NONE = -1;

  private static final MethodHandle OFFSET =
      unsafe("objectFieldOffset", long.class, Class.class, String.class);
  private static final MethodHandle GET =
      unsafe("getReference", Object.class, Object.class, long.class);
  private static final MethodHandle PUT =
      unsafe("putReferenceRelease", void.class, Object.class, long.class, Object.class);

  private Slot() {}

  /** The field's offset in the class that declares it, or {@link #NONE}. */
  public static long offsetIn(Class<?> type) {
    return offsetIn(type, SlotReader.FIELD);
  }

  /** The same for any other instance field that holds a reference. */
  public static long offsetIn(Class<?> type, String field) {
    try {
      return (long) OFFSET.invokeExact(type, field);
    } catch (StackOverflowError | OutOfMemoryError e) {
      throw e;
    } catch (Throwable noSuchField) {
      return NONE;
    }
  }

  public static @Nullable Object get(Object owner, long offset) {
    try {
      return (Object) GET.invokeExact(owner, offset);
    } catch (Throwable e) {
      throw Members.unchecked(e);
    }
  }

  public static void put(Object owner, long offset, Object value) {
    try {
      PUT.invokeExact(owner, offset, value);
    } catch (Throwable e) {
      throw Members.unchecked(e);
    }
  }

  /** The internal class, because sun.misc.Unsafe prints a warning from JDK 24 on. */
  private static MethodHandle unsafe(String name, Class<?> result, Class<?>... parameters) {
    try {
      Class<?> type = Class.forName("jdk.internal.misc.Unsafe");
      return MethodHandles.lookup()
          .findVirtual(type, name, MethodType.methodType(result, parameters))
          .bindTo(type.getMethod("getUnsafe").invoke(null));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("this JVM has no Unsafe." + name, e);
    }
  }
}
