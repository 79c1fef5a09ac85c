package dev.revenant.agent.boot.jdk;

import org.jspecify.annotations.Nullable;

/** Reaches private fields and raw memory. Unlike sun.misc.Unsafe, it prints no warning. */
public final class Unsafe {
  private Unsafe() {}

  public static native Unsafe getUnsafe();

  public native long objectFieldOffset(Class<?> type, String name);

  public native long getLong(Object owner, long offset);

  public native @Nullable Object getReference(Object owner, long offset);

  public native void putReferenceRelease(Object owner, long offset, Object value);

  public native byte getByte(long address);

  public native void setMemory(long address, long bytes, byte value);
}
