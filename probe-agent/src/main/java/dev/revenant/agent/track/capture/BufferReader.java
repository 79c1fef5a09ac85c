package dev.revenant.agent.track.capture;

import dev.revenant.agent.profile.Expression;
import dev.revenant.agent.reflect.Members;
import dev.revenant.agent.reflect.Value;

/** Reads one library's buffers as they die, and leaves them as they are. */
interface BufferReader {
  /** How many bytes the object holds; 0 if it is no buffer of this kind, or is unsafe to read. */
  long size(Object buffer);

  /** Its first bytes, no more than {@link #size} has allowed. */
  byte[] read(Object buffer, int length);

  /** A member that not every class has. It reads as null there. */
  static Value optional(String member, Members members) {
    return new Value(Expression.parse(member), members, missing -> {});
  }

  /** Whether the class or a superclass has that name, in any relocated copy of its library. */
  static boolean descendsFrom(Class<?> type, String nameSuffix) {
    Class<?> above = type.getSuperclass();
    return type.getName().endsWith(nameSuffix)
        || (above != null && descendsFrom(above, nameSuffix));
  }
}
