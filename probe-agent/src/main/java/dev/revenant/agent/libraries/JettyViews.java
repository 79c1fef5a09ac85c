package dev.revenant.agent.libraries;

import dev.revenant.agent.guard.Clauses;
import dev.revenant.agent.guard.Invocation;
import dev.revenant.agent.guard.RuleGuard;
import dev.revenant.agent.reflect.Value;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.LifetimeState;
import dev.revenant.agent.track.Lifetimes;
import dev.revenant.agent.track.MethodName;
import dev.revenant.agent.track.ThreadState;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Ties a ByteBuffer to a pooled buffer's lifetime if it shows that buffer's memory. A chunk may
 * share the count and yet hold other bytes.
 */
final class JettyViews extends RuleGuard {
  private final Value pooledMemory;
  private final Value array;
  private final Value address;
  private final Lifetimes lifetimes;

  JettyViews(Clauses clauses, MethodName method, Lifetimes lifetimes) {
    super(clauses, method);
    this.lifetimes = lifetimes;
    pooledMemory = clauses.prepare("_byteBuffer|byteBuffer|0");
    array = clauses.prepare("hb");
    address = clauses.prepare("address");
  }

  @Override
  protected @Nullable Exit act(ThreadState thread, @Nullable Object subject, Invocation call) {
    LifetimeState lifetime = lifetimes.find(thread, subject);
    if (lifetime == null && call.result() instanceof ByteBuffer reused) {
      forgetEarlierOwner(thread, reused);
    }
    Object owner = lifetime == null || lifetime.isDead() ? null : lifetime.get();
    if (lifetime != null
        && owner != null
        && call.result() instanceof ByteBuffer view
        && lifetimes.find(thread, view) != lifetime
        && owner.getClass().getName().contains("ArrayByteBufferPool$")
        && pooledMemory.of(owner) instanceof ByteBuffer whole
        && isPartOf(view, whole)) {
      lifetimes.alias(view, lifetime);
    }
    return null;
  }

  /** Without a quarantine, a buffer that is not tracked may get the ByteBuffer of one that was. */
  private void forgetEarlierOwner(ThreadState thread, ByteBuffer view) {
    LifetimeState earlier = lifetimes.find(thread, view);
    if (earlier != null && earlier.isDead()) {
      lifetimes.unalias(view);
    }
  }

  private boolean isPartOf(ByteBuffer view, ByteBuffer whole) {
    if (!view.isDirect() || !whole.isDirect()) {
      return array.of(view) == array.of(whole);
    }
    long offset = Value.asNumber(address.of(view), -1) - Value.asNumber(address.of(whole), 0);
    return offset >= 0 && offset < whole.capacity();
  }
}
