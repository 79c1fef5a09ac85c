package dev.revenant.agent.boot;

import dev.revenant.agent.boot.jdk.DontInline;
import dev.revenant.agent.boot.jdk.ForceInline;
import dev.revenant.agent.boot.jdk.Stable;
import dev.revenant.agent.boot.jdk.Unsafe;
import org.jspecify.annotations.Nullable;

/**
 * Reads the field in which an object holds its lifetime. The field is private to a superclass that
 * may not be loaded yet when a class is guarded, so each guarded class has a number, and finds the
 * offset on its first call.
 */
public final class SlotReader {
  public static final String FIELD = "revenant$lifetime";

  /** The number of a class that has no such field. */
  public static final int NO_SLOT = 0;

  public static final int MOST_CLASSES = 1 << 14;

  public static final int ABSENT = -1;

  private static final int UNKNOWN = 0;
  private static final Unsafe UNSAFE = Unsafe.getUnsafe();
  @Stable private static final int[] OFFSETS = new int[MOST_CLASSES];

  private SlotReader() {}

  /** What the object's slot holds. It must be of the class with that number. */
  @ForceInline
  public static @Nullable UseRun read(@Nullable Object self, Class<?> type, int number) {
    if (number == NO_SLOT || self == null) {
      return null;
    }
    int offset = OFFSETS[number];
    if (offset == UNKNOWN) {
      OFFSETS[number] = offsetIn(type);
      return null;
    }
    return offset == ABSENT ? null : (UseRun) UNSAFE.getReference(self, offset);
  }

  @ForceInline
  public static boolean isLeftOut(@Nullable Object self, Class<?> type, int number) {
    UseRun run = read(self, type, number);
    return run != null && run.user == UseRun.LEFT_OUT;
  }

  /** The offset of an instance field that this very class declares, or {@link #ABSENT}. */
  public static int offsetOf(Class<?> type, String field) {
    try {
      return (int) UNSAFE.objectFieldOffset(type, field);
    } catch (InternalError notDeclaredHere) {
      return ABSENT;
    }
  }

  @DontInline
  private static int offsetIn(Class<?> type) {
    int offset = ABSENT;
    for (Class<?> c = type; c != null && offset == ABSENT; c = c.getSuperclass()) {
      offset = offsetOf(c, FIELD);
    }
    return offset;
  }
}
