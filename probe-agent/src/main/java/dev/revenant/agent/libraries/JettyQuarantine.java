package dev.revenant.agent.libraries;

import dev.revenant.agent.guard.Clauses;
import dev.revenant.agent.guard.Invocation;
import dev.revenant.agent.guard.RuleGuard;
import dev.revenant.agent.guard.Skip;
import dev.revenant.agent.reflect.Members;
import dev.revenant.agent.reflect.Value;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.MethodName;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.types.TrackingSettings;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Gives a released buffer's memory back to its pool under a new wrapper and a new ByteBuffer, so
 * that the old ones stay dead and nothing more is allocated.
 */
final class JettyQuarantine extends RuleGuard {
  private final Value terminated;
  private final Value memory;
  private final Value newMemory;
  private final Value reservedBytes;
  private final LibraryMethod remove;
  private final LibraryMethod reserve;
  private final TrackingSettings settings;

  JettyQuarantine(Clauses clauses, MethodName method, Members members, TrackingSettings settings) {
    super(clauses, method);
    this.settings = settings;
    terminated = clauses.prepare("arg1.isTerminated()");
    memory = clauses.prepare("arg1.getPooled().getByteBuffer()");
    newMemory = clauses.prepare("arg1.getByteBuffer()");
    reservedBytes = clauses.prepare("_reserved|0");
    remove = new LibraryMethod(members, "remove", 0);
    reserve = new LibraryMethod(members, "reserve", 2);
  }

  @Override
  protected @Nullable Exit act(ThreadState thread, @Nullable Object subject, Invocation call) {
    if (!settings.quarantine() || subject == null) {
      return null;
    }
    @Nullable Object[] args = Objects.requireNonNull(call.args());
    Object returned = Objects.requireNonNull(args[1]);
    boolean pooledBefore = method.name().equals("release");
    Object bytes =
        returned instanceof ByteBuffer ? returned : call.read(pooledBefore ? memory : newMemory);
    if (!(bytes instanceof ByteBuffer freed)) {
      return null;
    }
    ByteBuffer successor = freed.duplicate();
    // All that can fail comes before the pool is changed.
    Object offered = as(reserve.parameter(subject, 1), successor);
    if (pooledBefore && !takeOut(returned, freed, call)) {
      return null;
    }
    reserve.on(subject, args[0], offered);
    if (successor.limit() != freed.limit() || successor.position() != freed.position()) {
      // The pool has emptied it, and size queries on the dead buffer must answer as they would.
      freed.limit(0);
    }
    return new Skip(thread);
  }

  /** Removes the entry from its pool, which then counts its memory as not pooled yet. */
  private boolean takeOut(Object entry, ByteBuffer freed, Invocation call) {
    if (!Objects.equals(call.read(terminated), false)) {
      return false;
    }
    remove.on(entry);
    if (call.read(reservedBytes) instanceof AtomicLong reserved) {
      reserved.addAndGet(freed.capacity());
    }
    return true;
  }

  /** What the pool takes: the ByteBuffer itself or, up to 12.0.10, a buffer around it. */
  private static Object as(Class<?> taken, ByteBuffer bytes) {
    try {
      return taken.isInstance(bytes)
          ? bytes
          : taken.getMethod("wrap", ByteBuffer.class).invoke(null, bytes);
    } catch (ReflectiveOperationException e) {
      throw Members.unchecked(e);
    }
  }
}
