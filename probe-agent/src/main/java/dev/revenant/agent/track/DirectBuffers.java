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

  public boolean anyFreed() {
    return anyFreed;
  }

  public Origin originAt(StackTraceElement line, MethodName method, Steps steps) {
    return new Origin(line, method, steps, null, 0);
  }

  /** Watches a buffer that the current call has made, and that the program has not yet seen. */
  public void watch(ThreadState thread, Buffer buffer, Origin origin) {
    Object owner = cleaner.of(buffer);
    if (owner != null
        && buffer.capacity() > 0
        && action.of(owner) instanceof Runnable free
        && !(free instanceof Watch)) {
      action.set(owner, new Watch(owner, free, origin, threads.idOf(thread)));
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
    Freed freed = action.of(cleaner.of(whole)) instanceof Watch watch ? watch.freed : null;
    if (freed == null) {
      return null;
    }
    // Some libraries point an old buffer object at other memory.
    long at = Value.asNumber(address.of(view), -1);
    return at >= freed.start && at <= freed.end ? freed.lifetime : null;
  }

  /** Records the birth and the death, where the program is freeing the buffer at this moment. */
  private void noticeFree(Watch watch) {
    ThreadState thread = threads.guarded();
    if (thread == null) {
      return;
    }
    thread.inAgent = true;
    try {
      if (referent.of(watch.owner) instanceof Buffer buffer) {
        record(thread, buffer, watch);
      }
    } finally {
      thread.inAgent = false;
    }
  }

  private void record(ThreadState thread, Buffer buffer, Watch watch) {
    ClassFacts facts = classes.of(buffer);
    if (!facts.canLive() || !lifetimes.admit(thread, buffer, facts)) {
      return;
    }
    switchOn();
    Steps steps = watch.origin.steps;
    Caller birth = watch.origin.birthOn(watch.bornOn);
    Caller death = steps.describe(thread, null, steps.method("clean"), 0, steps.stackHere(), null);
    LifetimeState lifetime =
        lifetimes.begin(thread, buffer, facts, FREED_BY_HAND, birth, 1, buffer.capacity());
    // The lifetime is found through the watch, together with the addresses that it covers.
    lifetimes.unalias(buffer);
    lifetimes.captures.beforeFree(lifetime.id(), buffer);
    counts.set(lifetime, 0, death);
    long start = Value.asNumber(address.of(buffer), 0);
    watch.freed = new Freed(lifetime, start, start + buffer.capacity());
    counts.saveDeath(lifetime);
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

  /** Where buffers are made: a line that they share, or for one of them, its stack and time too. */
  public final class Origin {
    private final StackTraceElement line;
    private final MethodName method;
    private final Steps steps;
    private final @Nullable Stack stack;
    private final long time;
    private final Faults faults = threads.faults;

    private Origin(
        StackTraceElement line, MethodName method, Steps steps, @Nullable Stack stack, long time) {
      this.line = line;
      this.method = method;
      this.steps = steps;
      this.stack = stack;
      this.time = time;
    }

    public Origin now() {
      return new Origin(line, method, steps, steps.stackHere(), journal.now());
    }

    private Caller birthOn(int thread) {
      if (stack == null) {
        String note = "Made before this time, at which it was freed. Only the line is known.";
        return new Caller(thread, steps.stackOf(line), method.symbol(), note);
      }
      long age = TimeUnit.NANOSECONDS.toMillis(journal.now() - time);
      String note = "Made " + age + " ms before this time, at which it was freed.";
      return new Caller(thread, stack, method.symbol(), note);
    }

    private DirectBuffers buffers() {
      return DirectBuffers.this;
    }
  }

  private record Freed(LifetimeState lifetime, long start, long end) {}

  /**
   * Stands in for a cleaner's action. It must not keep the buffer from the collector, and is small
   * because it outlives a collection, as every cleaner does.
   */
  private static final class Watch implements Runnable {
    private final Object owner;
    private final Runnable free;
    private final Origin origin;
    private final int bornOn;
    private volatile @Nullable Freed freed;

    Watch(Object owner, Runnable free, Origin origin, int bornOn) {
      this.owner = owner;
      this.free = free;
      this.origin = origin;
      this.bornOn = bornOn;
    }

    /** The JDK ends the JVM if this throws. */
    @Override
    public void run() {
      try {
        if (!(owner instanceof Reference<?> phantom && phantom.refersTo(null))) {
          origin.buffers().noticeFree(this);
        }
      } catch (Throwable e) {
        // No calls here: the stack may be full.
        origin.faults.latest = e;
        origin.faults.all++;
      }
      free.run();
    }
  }

  /** A private field of the JDK's. Where a class lacks it, it reads as null. */
  private static final class Field {
    private record Place(Class<?> type, long offset) {}

    private final ClassValue<Place> places;

    /** Nearly always the one that is wanted, and cheaper than the class value. */
    private Place latest = new Place(Object.class, Slot.NONE);

    Field(String name) {
      places =
          new ClassValue<>() {
            @Override
            protected Place computeValue(Class<?> type) {
              long offset = Slot.offsetIn(type, name);
              Class<?> above = type.getSuperclass();
              return new Place(
                  type, offset != Slot.NONE || above == null ? offset : get(above).offset);
            }
          };
    }

    @Nullable Object of(@Nullable Object object) {
      long offset = object == null ? Slot.NONE : offsetIn(object.getClass());
      return object == null || offset == Slot.NONE ? null : Slot.get(object, offset);
    }

    /** Only for an object whose field has been read. */
    void set(Object object, Object value) {
      Slot.put(object, offsetIn(object.getClass()), value);
    }

    private long offsetIn(Class<?> type) {
      Place place = latest;
      if (place.type != type) {
        place = places.get(type);
        latest = place;
      }
      return place.offset;
    }
  }
}
