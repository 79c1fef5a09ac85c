package dev.revenant.agent.reflect;

import dev.revenant.agent.boot.SlotReader;
import dev.revenant.agent.boot.jdk.Unsafe;
import org.jspecify.annotations.Nullable;

/** The field in which an object holds its own lifetime, where its class was given one. */
public final class Slot {
  public static final long NONE = SlotReader.ABSENT;

  private static final Unsafe UNSAFE = Unsafe.getUnsafe();

  private Slot() {}

  /** The field's offset in the class that declares it, or {@link #NONE}. */
  public static long offsetIn(Class<?> type) {
    return offsetIn(type, SlotReader.FIELD);
  }

  /** The same for any other instance field that holds a reference. */
  public static long offsetIn(Class<?> type, String field) {
    return SlotReader.offsetOf(type, field);
  }

  public static @Nullable Object get(Object owner, long offset) {
    return UNSAFE.getReference(owner, offset);
  }

  public static void put(Object owner, long offset, Object value) {
    UNSAFE.putReferenceRelease(owner, offset, value);
  }
}
