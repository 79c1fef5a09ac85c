package dev.revenant.agent.libraries;

import dev.revenant.agent.guard.Clauses;
import dev.revenant.agent.guard.Invocation;
import dev.revenant.agent.guard.RuleGuard;
import dev.revenant.agent.guard.Skip;
import dev.revenant.agent.reflect.Members;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.LifetimeState;
import dev.revenant.agent.track.Lifetimes;
import dev.revenant.agent.track.MethodName;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.check.Treadmill;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Modifier;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Puts off a buffer's {@code deallocate}: its memory gets a pattern and goes on the treadmill. */
final class NettyScribble extends RuleGuard {
  /** A buffer's unchecked accessors, which still work at count 0. */
  private record Accessors(
      MethodHandle capacity,
      MethodHandle getLong,
      MethodHandle setLong,
      MethodHandle getByte,
      MethodHandle setByte,
      MethodHandle deallocate,
      boolean overridden) {}

  private final ClassValue<Accessors> accessors =
      new ClassValue<>() {
        @Override
        protected Accessors computeValue(Class<?> type) {
          return new Accessors(
              onAnyObject(members.method(type, "capacity")),
              onAnyObject(members.method(type, "_getLong", int.class)),
              onAnyObject(members.method(type, "_setLong", int.class, long.class)),
              onAnyObject(members.method(type, "_getByte", int.class)),
              onAnyObject(members.method(type, "_setByte", int.class, int.class)),
              onAnyObject(members.method(type, "deallocate")),
              isOverridden(type));
        }
      };
  private final Lifetimes lifetimes;
  private final Members members;
  private final Treadmill treadmill;

  NettyScribble(
      Clauses clauses,
      MethodName method,
      Lifetimes lifetimes,
      Members members,
      Treadmill treadmill) {
    super(clauses, method);
    this.lifetimes = lifetimes;
    this.members = members;
    this.treadmill = treadmill;
  }

  @Override
  protected @Nullable Exit act(ThreadState thread, @Nullable Object subject, Invocation call) {
    LifetimeState lifetime = lifetimes.find(thread, subject);
    if (subject == null || lifetime == null || !lifetime.isDead()) {
      return null;
    }
    Memory memory = new Memory(subject, lifetime, accessors.get(subject.getClass()));
    if (memory.size == 0
        || memory.use.overridden
        || !treadmill.takes(thread, lifetime, memory.size)) {
      return null;
    }
    memory.fill();
    treadmill.add(thread, memory);
    return new Skip(thread);
  }

  /** An override has run by now, and would run again when the memory is freed. */
  private static boolean isOverridden(Class<?> type) {
    int bodies = 0;
    for (Class<?> c = type; c != null; c = c.getSuperclass()) {
      for (var declared : c.getDeclaredMethods()) {
        if (declared.getName().equals("deallocate")
            && declared.getParameterCount() == 0
            && !Modifier.isAbstract(declared.getModifiers())) {
          bodies++;
        }
      }
    }
    return bodies > 1;
  }

  private static MethodHandle onAnyObject(@Nullable MethodHandle found) {
    MethodHandle handle =
        Objects.requireNonNull(found, "this Netty lacks a method to scribble with");
    return handle.asType(handle.type().changeParameterType(0, Object.class));
  }

  private static final class Memory implements Treadmill.Held {
    private static final long EIGHT = 0x0101010101010101L * (Treadmill.PATTERN & 0xff);

    private final Object buffer;
    private final LifetimeState lifetime;
    private final Accessors use;
    private final int size;

    Memory(Object buffer, LifetimeState lifetime, Accessors use) {
      this.buffer = buffer;
      this.lifetime = lifetime;
      this.use = use;
      try {
        size = (int) use.capacity.invokeExact(buffer);
      } catch (Throwable e) {
        throw Members.unchecked(e);
      }
    }

    void fill() {
      try {
        int at = 0;
        for (; at <= size - Long.BYTES; at += Long.BYTES) {
          use.setLong.invokeExact(buffer, at, EIGHT);
        }
        for (; at < size; at++) {
          use.setByte.invokeExact(buffer, at, (int) Treadmill.PATTERN);
        }
      } catch (Throwable e) {
        throw Members.unchecked(e);
      }
    }

    @Override
    public long firstChange() {
      try {
        int at = 0;
        while (at <= size - Long.BYTES && (long) use.getLong.invokeExact(buffer, at) == EIGHT) {
          at += Long.BYTES;
        }
        while (at < size && (byte) use.getByte.invokeExact(buffer, at) == Treadmill.PATTERN) {
          at++;
        }
        return at < size ? at : -1;
      } catch (Throwable e) {
        throw Members.unchecked(e);
      }
    }

    @Override
    public void free() {
      try {
        use.deallocate.invokeExact(buffer);
      } catch (Throwable e) {
        throw Members.unchecked(e);
      }
    }

    @Override
    public LifetimeState lifetime() {
      return lifetime;
    }

    @Override
    public long bytes() {
      return size;
    }
  }
}
