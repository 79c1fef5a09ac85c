package dev.revenant.agent.track;

import static dev.revenant.agent.track.types.BufferFacts.FREED_BY_HAND;

import dev.revenant.agent.profile.Expression;
import dev.revenant.agent.reflect.Slot;
import dev.revenant.agent.reflect.Value;
import dev.revenant.agent.send.Journal;
import dev.revenant.agent.stack.Stack;
import dev.revenant.agent.track.types.ClassFacts;
import dev.revenant.agent.track.types.KnownClasses;
import dev.revenant.agent.wire.Note;
import java.lang.ref.Reference;
import java.nio.Buffer;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Notices when the program frees a direct or mapped buffer by hand. Every way of doing that runs
 * the action of the buffer's cleaner, so the action is wrapped, and no class of the JDK is
 * rewritten. A buffer gets its lifetime only then, which leaves the collector's out of the trace.
 */
public final class DirectBuffers {
  private final Lifetimes lifetimes;
  private final Threads threads;
  private final Counts counts;
  private final KnownClasses classes;
  private final Journal journal;

  private final Field viewed = new Field("att");
  private final Field cleaner = new Field("cleaner");
  private final Field action = new Field("thunk");
  private final Field referent = new Field("referent");
  private final Value address;

  private volatile Runnable beforeFirstFree = () -> {};
  private volatile boolean anyFreed;

  DirectBuffers(
      Lifetimes lifetimes, Threads threads, Counts counts, KnownClasses classes, Journal journal) {
    this.lifetimes = lifetimes;
    this.threads = threads;
    this.counts = counts;
    this.classes = classes;
    this.journal = journal;
    address = classes.value(Expression.parse("address"), FREED_BY_HAND, false);
  }

  /** The task may run more than once, where threads race. */
  public void beforeFirstFree(Runnable task) {
    beforeFirstFree = task;
  }

  /** Watches a buffer that the current call has made, and that the program has not yet seen. */
  public void watch(ThreadState thread, Buffer buffer, MethodName method, Steps steps) {
    Object owner = cleaner.of(buffer);
    if (owner != null
        && buffer.capacity() > 0
        && action.of(owner) instanceof Runnable free
        && !(free instanceof Watch)
        && classes.of(buffer).canLive()) {
      Stack stack = anyFreed ? steps.stackHere() : steps.spareStack();
      action.set(owner, new Watch(owner, free, steps, threads.idOf(thread), stack, method));
    }
  }

  /** The lifetime of the freed memory that a buffer or a view of it shows, if any. */
  public @Nullable LifetimeState freedUnder(Buffer view) {
    if (!anyFreed || !view.isDirect()) {
      return null;
    }
    Object whole = view;
    // A view refers to the buffer that owns the memory, however many views lie between.
    if (viewed.of(view) instanceof Buffer owner) {
      whole = owner;
    }
    return action.of(cleaner.of(whole)) instanceof Watch watch ? watch.freedUnder(view) : null;
  }

  private void switchOn() {
    if (!anyFreed) {
      beforeFirstFree.run();
      synchronized (journal) {
        if (!anyFreed) {
          journal.note(new Note.ProfileActive(FREED_BY_HAND, List.of()));
          anyFreed = true;
        }
      }
    }
  }

  /** Stands in for a cleaner's action. It must not keep the buffer from the collector. */
  private final class Watch implements Runnable {
    private final Object owner;
    private final Runnable free;
    private final Steps steps;
    private final int bornOn;
    private final Stack bornAt;
    private final MethodName bornBy;
    private final long bornWhen = journal.now();

    private long start;
    private long end;
    private volatile @Nullable LifetimeState freed;

    Watch(Object owner, Runnable free, Steps steps, int bornOn, Stack bornAt, MethodName bornBy) {
      this.owner = owner;
      this.free = free;
      this.steps = steps;
      this.bornOn = bornOn;
      this.bornAt = bornAt;
      this.bornBy = bornBy;
    }

    /** The JDK ends the JVM if this throws. */
    @Override
    public void run() {
      ThreadState thread = null;
      try {
        boolean collected = owner instanceof Reference<?> phantom && phantom.refersTo(null);
        thread = collected ? null : threads.guarded();
        if (thread != null) {
          thread.inAgent = true;
          if (referent.of(owner) instanceof Buffer buffer) {
            record(thread, buffer);
          }
        }
      } catch (Throwable e) {
        // No calls here: the stack may be full.
        threads.faults.latest = e;
        threads.faults.all++;
      } finally {
        if (thread != null) {
          thread.inAgent = false;
        }
      }
      free.run();
    }

    @Nullable LifetimeState freedUnder(Buffer view) {
      LifetimeState lifetime = freed;
      // Some libraries point an old buffer object at other memory.
      long at = lifetime == null ? -1 : Value.asNumber(address.of(view), -1);
      return at >= start && at <= end ? lifetime : null;
    }

    private void record(ThreadState thread, Buffer buffer) {
      ClassFacts facts = classes.of(buffer);
      if (!lifetimes.admit(thread, buffer, facts)) {
        return;
      }
      switchOn();
      Caller death =
          steps.describe(thread, null, steps.method("clean"), 0, steps.stackHere(), null);
      long age = TimeUnit.NANOSECONDS.toMillis(journal.now() - bornWhen);
      String note = "Made " + age + " ms before this time, at which it was freed.";
      Caller birth = new Caller(bornOn, bornAt, bornBy.symbol(), note);
      LifetimeState lifetime =
          lifetimes.begin(thread, buffer, facts, FREED_BY_HAND, birth, 1, buffer.capacity());
      // The lifetime is found through this watch, which also looks at the address.
      lifetimes.unalias(thread, buffer);
      lifetimes.captures.beforeFree(lifetime.id(), buffer);
      counts.set(lifetime, 0, death);
      start = Value.asNumber(address.of(buffer), 0);
      end = start + buffer.capacity();
      freed = lifetime;
      counts.saveDeath(lifetime);
    }
  }

  /** A private field of the JDK's. Where a class lacks it, it reads as null. */
  private static final class Field extends ClassValue<Long> {
    private final String name;

    Field(String name) {
      this.name = name;
    }

    @Nullable Object of(@Nullable Object object) {
      long offset = object == null ? Slot.NONE : get(object.getClass());
      return object == null || offset == Slot.NONE ? null : Slot.get(object, offset);
    }

    /** Only for an object whose field has been read. */
    void set(Object object, Object value) {
      Slot.put(object, get(object.getClass()), value);
    }

    @Override
    protected Long computeValue(Class<?> type) {
      long offset = Slot.offsetIn(type, name);
      Class<?> above = type.getSuperclass();
      return offset != Slot.NONE || above == null ? offset : get(above);
    }
  }
}
