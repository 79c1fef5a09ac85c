package dev.revenant.agent.reflect;

import dev.revenant.agent.boot.jdk.Unsafe;

/** Reads and writes memory by address. */
public final class NativeMemory {
  private static final Unsafe UNSAFE = Unsafe.getUnsafe();

  private NativeMemory() {}

  public static void fill(long address, long bytes, byte value) {
    UNSAFE.setMemory(address, bytes, value);
  }

  public static byte[] read(long address, int length) {
    byte[] bytes = new byte[length];
    for (int i = 0; i < length; i++) {
      bytes[i] = UNSAFE.getByte(address + i);
    }
    return bytes;
  }

  /** The offset of the first byte with another value, or -1. */
  public static long firstOtherThan(long address, long bytes, byte value) {
    for (long offset = 0; offset < bytes; offset++) {
      if (UNSAFE.getByte(address + offset) != value) {
        return offset;
      }
    }
    return -1;
  }
}
