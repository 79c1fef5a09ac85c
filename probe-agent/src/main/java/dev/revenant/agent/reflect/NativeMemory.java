package dev.revenant.agent.reflect;

import java.lang.invoke.MethodHandle;
import java.util.Objects;

/** Reads and writes memory by address, through the Unsafe that prints no warning. */
public final class NativeMemory {
  private final MethodHandle setMemory;
  private final MethodHandle getByte;

  public NativeMemory(Members members) {
    try {
      Class<?> type = Class.forName("jdk.internal.misc.Unsafe");
      Object unsafe = members.accessible(type.getMethod("getUnsafe")).invoke(null);
      setMemory =
          Objects.requireNonNull(
                  members.method(type, "setMemory", long.class, long.class, byte.class))
              .bindTo(unsafe);
      getByte = Objects.requireNonNull(members.method(type, "getByte", long.class)).bindTo(unsafe);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("this JVM has no Unsafe", e);
    }
  }

  public void fill(long address, long bytes, byte value) {
    try {
      setMemory.invokeExact(address, bytes, value);
    } catch (Throwable e) {
      throw Members.unchecked(e);
    }
  }

  public byte[] read(long address, int length) {
    byte[] bytes = new byte[length];
    try {
      for (int i = 0; i < length; i++) {
        bytes[i] = (byte) getByte.invokeExact(address + i);
      }
    } catch (Throwable e) {
      throw Members.unchecked(e);
    }
    return bytes;
  }

  /** The offset of the first byte with another value, or -1. */
  public long firstOtherThan(long address, long bytes, byte value) {
    try {
      for (long offset = 0; offset < bytes; offset++) {
        if ((byte) getByte.invokeExact(address + offset) != value) {
          return offset;
        }
      }
      return -1;
    } catch (Throwable e) {
      throw Members.unchecked(e);
    }
  }
}
