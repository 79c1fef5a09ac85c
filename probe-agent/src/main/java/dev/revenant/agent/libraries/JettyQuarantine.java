package dev.revenant.agent.libraries;

import dev.revenant.agent.guard.Clauses;
import dev.revenant.agent.guard.Invocation;
import dev.revenant.agent.guard.RuleGuard;
import dev.revenant.agent.guard.Skip;
import dev.revenant.agent.reflect.Value;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.Method;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.Tracker;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Gives a released buffer's memory back to its pool under a new wrapper and a new ByteBuffer, so
 * that the old ones stay dead and nothing more is allocated.
 */
public final class JettyQuarantine extends RuleGuard {
  private final Value terminated;
  private final Value memory;
  private final Value reservedBytes;
  private final LibraryMethod remove;
  private final LibraryMethod reserve;

  public JettyQuarantine(Tracker tracker, Clauses clauses, Method method) {
    super(tracker, clauses, method);
    terminated = clauses.prepare("arg1.isTerminated()");
    memory = clauses.prepare("arg1.getPooled().getByteBuffer()");
    reservedBytes = clauses.prepare("_reserved|0");
    remove = new LibraryMethod(tracker.members, "remove", 0);
    reserve = new LibraryMethod(tracker.members, "reserve", 2);
  }

  @Override
  protected @Nullable Exit act(ThreadState thread, @Nullable Object subject, Invocation call) {
    if (!tracker.settings.quarantine() || subject == null) {
      return null;
    }
    @Nullable Object[] args = Objects.requireNonNull(call.args());
    Object returned = Objects.requireNonNull(args[1]);
    ByteBuffer freed = returned instanceof ByteBuffer fresh ? fresh : takeOut(returned, call);
    if (freed == null) {
      return null;
    }
    reserve.on(subject, args[0], freed.duplicate());
    return new Skip(thread);
  }

  /** Removes the entry from its pool, which then counts its memory as not pooled yet. */
  private @Nullable ByteBuffer takeOut(Object entry, Invocation call) {
    if (Objects.equals(call.read(terminated), false)
        && call.read(memory) instanceof ByteBuffer freed) {
      remove.on(entry);
      if (call.read(reservedBytes) instanceof AtomicLong reserved) {
        reserved.addAndGet(freed.capacity());
      }
      return freed;
    }
    return null;
  }
}
