package dev.revenant.agent.boot.jdk;

import org.jspecify.annotations.Nullable;

/** Reads fields that are private, as fast as their own class does. */
public final class Unsafe {
  private Unsafe() {}

  public static native Unsafe getUnsafe();

  public native long objectFieldOffset(Class<?> type, String name);

  public native long getLong(Object owner, long offset);

  public native @Nullable Object getReference(Object owner, long offset);
}
