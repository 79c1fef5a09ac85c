package dev.revenant.agent.stack;

import dev.revenant.agent.reflect.Members;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Fingerprints a throwable's stack without symbolising it, which would cost five times as much. The
 * layout is HotSpot's private matter, so it is tested before it is trusted.
 */
final class Backtrace {
  private static final int METHODS = 0;
  private static final int BYTECODE_INDICES = 1;
  private static final int CLASSES = 2;
  private static final int NAMES = 3;
  private static final int DEEPER_THAN_A_CHUNK = 70;

  private static final @Nullable MethodHandle FIELD = findField();

  private Backtrace() {}

  static boolean isReadable() {
    try {
      Fingerprint[] twice = new Fingerprint[2];
      for (int i = 0; i < twice.length; i++) {
        twice[i] = below(DEEPER_THAN_A_CHUNK);
      }
      Fingerprint fromAnotherLine = below(DEEPER_THAN_A_CHUNK);
      return twice[0].isSameAs(twice[1]) && !twice[0].isSameAs(fromAnotherLine);
    } catch (RuntimeException | InternalError e) {
      return false;
    }
  }

  static Fingerprint of(Throwable here) {
    Fingerprint print = new Fingerprint();
    // In locals, since this loop runs for each frame of each event.
    long high = print.high;
    long low = print.low;
    for (Object[] chunk = read(here); chunk != null; chunk = after(chunk)) {
      short[] methods = (short[]) chunk[METHODS];
      int[] indices = (int[]) chunk[BYTECODE_INDICES];
      Object[] classes = (Object[]) chunk[CLASSES];
      long[] names = (long[]) chunk[NAMES];
      for (int i = 0; i < classes.length && classes[i] != null; i++) {
        long place = (long) System.identityHashCode(classes[i]) << 32 | (indices[i] & 0xffffffffL);
        long method = names[i] ^ (long) methods[i] << 48;
        high = Fingerprint.nextHigh(high, place, method);
        low = Fingerprint.nextLow(low, high, method);
      }
    }
    print.high = high;
    print.low = low;
    return print;
  }

  static List<Class<?>> classesOf(Throwable here) {
    List<Class<?>> types = new ArrayList<>();
    for (Object[] chunk = read(here); chunk != null; chunk = after(chunk)) {
      for (Object frame : (Object[]) chunk[CLASSES]) {
        if (frame instanceof Class<?> type) {
          types.add(type);
        }
      }
    }
    return types;
  }

  /** The link's index differs between releases. */
  private static Object @Nullable [] after(Object[] chunk) {
    for (int i = NAMES + 1; i < chunk.length; i++) {
      if (chunk[i] instanceof Object[] next && next.length == chunk.length) {
        return next;
      }
    }
    return null;
  }

  private static Fingerprint below(int depth) {
    return depth == 0 ? of(new Throwable()) : below(depth - 1);
  }

  private static Object @Nullable [] read(Throwable here) {
    if (FIELD == null) {
      return null;
    }
    try {
      return (Object[]) (Object) FIELD.invokeExact(here);
    } catch (Throwable e) {
      throw Members.unchecked(e);
    }
  }

  private static @Nullable MethodHandle findField() {
    try {
      return MethodHandles.privateLookupIn(Throwable.class, MethodHandles.lookup())
          .findGetter(Throwable.class, "backtrace", Object.class);
    } catch (ReflectiveOperationException e) {
      return null;
    }
  }
}
