package dev.revenant.agent.libraries;

import dev.revenant.agent.guard.Clauses;
import dev.revenant.agent.guard.Invocation;
import dev.revenant.agent.guard.RuleGuard;
import dev.revenant.agent.guard.Skip;
import dev.revenant.agent.reflect.Value;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.Lifetime;
import dev.revenant.agent.track.Method;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.Tracker;
import dev.revenant.agent.track.Treadmill;
import org.jspecify.annotations.Nullable;

/** Puts off the freeing of an allocation: it gets a pattern and goes on the treadmill. */
public final class ArrowScribble extends RuleGuard {
  private final Value ledger;
  private final Value address;
  private final Value size;
  private final NativeMemory memory;
  private final LibraryMethod release;

  public ArrowScribble(Tracker tracker, Clauses clauses, Method method) {
    super(tracker, clauses, method);
    ledger = clauses.prepare("owningLedger");
    address = clauses.prepare("memoryAddress()");
    size = clauses.prepare("getSize()");
    memory = new NativeMemory(tracker.members);
    release = new LibraryMethod(tracker.members, "release0", 0);
  }

  @Override
  protected @Nullable Exit act(ThreadState thread, @Nullable Object subject, Invocation call) {
    Lifetime lifetime = tracker.lifetimes.find(thread, call.read(ledger));
    long start = call.number(address, 0);
    long bytes = call.number(size, 0);
    if (subject == null
        || lifetime == null
        || start == 0
        || !tracker.treadmill.takes(thread, lifetime, bytes)) {
      return null;
    }
    memory.fill(start, bytes, Treadmill.PATTERN);
    tracker.treadmill.add(thread, new Allocation(subject, lifetime, start, bytes));
    return new Skip(thread);
  }

  private final class Allocation implements Treadmill.Held {
    private final Object manager;
    private final Lifetime lifetime;
    private final long start;
    private final long bytes;

    Allocation(Object manager, Lifetime lifetime, long start, long bytes) {
      this.manager = manager;
      this.lifetime = lifetime;
      this.start = start;
      this.bytes = bytes;
    }

    @Override
    public Lifetime lifetime() {
      return lifetime;
    }

    @Override
    public long bytes() {
      return bytes;
    }

    @Override
    public long firstChange() {
      return memory.firstOtherThan(start, bytes, Treadmill.PATTERN);
    }

    @Override
    public void free() {
      release.on(manager);
    }
  }
}
