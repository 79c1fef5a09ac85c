package dev.revenant.agent.junit;

import dev.revenant.agent.reflect.Members;
import java.util.Objects;

/** Changes JUnit's record of a result, for which it has no API. */
final class FieldWrites {
  private FieldWrites() {}

  static void set(Members members, Object holder, String field, Object value) {
    try {
      members
          .accessible(Objects.requireNonNull(Members.field(holder.getClass(), field), field))
          .set(holder, value);
    } catch (IllegalAccessException e) {
      throw Members.unchecked(e);
    }
  }
}
