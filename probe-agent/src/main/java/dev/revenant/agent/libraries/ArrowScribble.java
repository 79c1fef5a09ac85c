package dev.revenant.agent.libraries;

import dev.revenant.agent.guard.Clauses;
import dev.revenant.agent.guard.Invocation;
import dev.revenant.agent.guard.RuleGuard;
import dev.revenant.agent.guard.Skip;
import dev.revenant.agent.reflect.Members;
import dev.revenant.agent.reflect.NativeMemory;
import dev.revenant.agent.reflect.Value;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.LifetimeState;
import dev.revenant.agent.track.Lifetimes;
import dev.revenant.agent.track.MethodName;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.check.Treadmill;
import org.jspecify.annotations.Nullable;

/** Puts off the freeing of an allocation: it gets a pattern and goes on the treadmill. */
final class ArrowScribble extends RuleGuard {
  private final Value ledger;
  private final Value address;
  private final Value size;
  private final LibraryMethod release;
  private final Lifetimes lifetimes;
  private final Treadmill treadmill;

  ArrowScribble(
      Clauses clauses,
      MethodName method,
      Lifetimes lifetimes,
      Members members,
      Treadmill treadmill) {
    super(clauses, method);
    this.lifetimes = lifetimes;
    this.treadmill = treadmill;
    ledger = clauses.prepare("owningLedger");
    address = clauses.prepare("memoryAddress()");
    size = clauses.prepare("getSize()");
    release = new LibraryMethod(members, "release0", 0);
  }

  @Override
  protected @Nullable Exit act(ThreadState thread, @Nullable Object subject, Invocation call) {
    LifetimeState lifetime = lifetimes.find(thread, call.read(ledger));
    long start = call.number(address, 0);
    long bytes = call.number(size, 0);
    if (subject == null
        || lifetime == null
        || start == 0
        || !treadmill.takes(thread, lifetime, bytes)) {
      return null;
    }
    NativeMemory.fill(start, bytes, Treadmill.PATTERN);
    treadmill.add(thread, new Allocation(subject, lifetime, start, bytes));
    return new Skip(thread);
  }

  private final class Allocation implements Treadmill.Held {
    private final Object manager;
    private final LifetimeState lifetime;
    private final long start;
    private final long bytes;

    Allocation(Object manager, LifetimeState lifetime, long start, long bytes) {
      this.manager = manager;
      this.lifetime = lifetime;
      this.start = start;
      this.bytes = bytes;
    }

    @Override
    public LifetimeState lifetime() {
      return lifetime;
    }

    @Override
    public long bytes() {
      return bytes;
    }

    @Override
    public long firstChange() {
      return NativeMemory.firstOtherThan(start, bytes, Treadmill.PATTERN);
    }

    @Override
    public void free() {
      release.on(manager);
    }
  }
}
