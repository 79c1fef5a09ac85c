package dev.revenant.agent.guard;

import dev.revenant.agent.reflect.Value;
import org.jspecify.annotations.Nullable;

/**
 * One call of a guarded method. It has arguments and a result only where a rule uses them.
 *
 * @param argument stands for {@code args} where the rules use just one
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Invocation(
    @Nullable Object self,
    @Nullable Object @Nullable [] args,
    @Nullable Object argument,
    @Nullable Object result) {

  public @Nullable Object read(@Nullable Value value) {
    return value == null ? null : value.of(self, args, argument, result);
  }

  public long number(@Nullable Value value, long fallback) {
    return Value.asNumber(read(value), fallback);
  }
}
