package dev.revenant.agent.guard;

import dev.revenant.agent.reflect.Value;
import org.jspecify.annotations.Nullable;

/**
 * One call of a guarded method. It has arguments and a result only where a rule uses them, and a
 * stack only where one was taken ahead.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Invocation(
    @Nullable Object self,
    @Nullable Object @Nullable [] args,
    @Nullable Object result,
    @Nullable Object here) {
  public @Nullable Object read(@Nullable Value value) {
    return value == null ? null : value.of(self, args, result);
  }

  public long number(@Nullable Value value, long fallback) {
    return Value.asNumber(read(value), fallback);
  }
}
