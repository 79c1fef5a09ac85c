package dev.revenant.agent.libraries;

import dev.revenant.agent.boot.SlotReader;
import dev.revenant.agent.reflect.Slot;
import dev.revenant.agent.track.LifetimeState;
import dev.revenant.agent.track.Lifetimes;
import dev.revenant.agent.track.ThreadState;
import java.io.FileDescriptor;
import java.lang.ref.Reference;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.Buffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Looks through an object's fields for anything that costs more than a little heap. It runs none of
 * the program's code, and where it cannot see everything, it assumes the worst.
 */
final class HeldResources {
  private static final int MOST_OBJECTS = 64;
  private static final int LONGEST_ARRAY = 1 << 15;
  private static final Pattern ADDRESS =
      Pattern.compile("(?i).*(addr|address|ptr|pointer|handle|peer|memory)_?|.*native.*");
  private static final List<Class<?>> RESOURCES =
      List.of(
          AutoCloseable.class, Thread.class, Executor.class, FileDescriptor.class, Reference.class);
  private static final List<Class<?>> PLAIN =
      List.of(String.class, Number.class, Enum.class, Class.class, Charset.class, Buffer.class);

  /** Where a class's objects hold references, and whether they are resources themselves. */
  private static final class Layout {
    long[] references = {};
    boolean resource;
  }

  private final ClassValue<Layout> layouts =
      new ClassValue<>() {
        @Override
        protected Layout computeValue(Class<?> type) {
          return layoutOf(type);
        }
      };
  private final Lifetimes lifetimes;

  HeldResources(Lifetimes lifetimes) {
    this.lifetimes = lifetimes;
  }

  /** Whether the object may hold a resource, other than by way of its pool's handle. */
  boolean mayBeIn(ThreadState thread, Object owner, @Nullable Object handle) {
    List<Object> seen = new ArrayList<>();
    if (handle != null) {
      seen.add(handle);
    }
    int first = seen.size();
    seen.add(owner);
    for (int i = first; i < seen.size(); i++) {
      Object part = seen.get(i);
      LifetimeState lifetime = i == first ? null : lifetimes.find(thread, part);
      if (lifetime != null && lifetime.hasEnded()) {
        continue;
      }
      Layout layout = layouts.get(part.getClass());
      // An owner whose close() recycles it is no resource for that.
      boolean resource = layout.resource || (i > first && isAny(RESOURCES, part.getClass()));
      if (lifetime != null || resource || isCostly(part) || !addParts(part, layout, seen)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isCostly(Object part) {
    if (part instanceof Buffer buffer) {
      return buffer.isDirect() || buffer.capacity() > LONGEST_ARRAY;
    }
    return part.getClass().isArray() && Array.getLength(part) > LONGEST_ARRAY;
  }

  /** Returns false where there are too many to look at. */
  private static boolean addParts(Object whole, Layout layout, List<Object> seen) {
    for (long offset : layout.references) {
      add(Slot.get(whole, offset), seen);
    }
    if (whole instanceof Object[] items) {
      for (int i = 0; i < items.length && seen.size() <= MOST_OBJECTS; i++) {
        add(items[i], seen);
      }
    }
    return seen.size() <= MOST_OBJECTS;
  }

  private static void add(@Nullable Object part, List<Object> seen) {
    if (part == null || part instanceof String) {
      return;
    }
    for (Object known : seen) {
      if (known == part) {
        return;
      }
    }
    seen.add(part);
  }

  private static Layout layoutOf(Class<?> type) {
    Layout layout = new Layout();
    try {
      for (Class<?> c = isAny(PLAIN, type) ? null : type; c != null; c = c.getSuperclass()) {
        for (Field field : c.getDeclaredFields()) {
          take(field, layout);
        }
      }
    } catch (LinkageError missingDependency) {
      layout.resource = true;
    }
    return layout;
  }

  private static void take(Field field, Layout layout) {
    String name = field.getName();
    // An outer object is shared by its inner ones.
    if (Modifier.isStatic(field.getModifiers())
        || name.startsWith("this$")
        || name.equals(SlotReader.FIELD)) {
      return;
    }
    if (field.getType().isPrimitive()) {
      layout.resource |= field.getType() == long.class && ADDRESS.matcher(name).matches();
      return;
    }
    long offset = Slot.offsetIn(field.getDeclaringClass(), name);
    if (offset == Slot.NONE) {
      layout.resource = true;
    } else {
      layout.references = Arrays.copyOf(layout.references, layout.references.length + 1);
      layout.references[layout.references.length - 1] = offset;
    }
  }

  private static boolean isAny(List<Class<?>> kinds, Class<?> type) {
    for (Class<?> kind : kinds) {
      if (kind.isAssignableFrom(type)) {
        return true;
      }
    }
    return false;
  }
}
