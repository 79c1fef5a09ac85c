package dev.revenant.agent.track.capture;

import dev.revenant.agent.reflect.Members;
import dev.revenant.agent.reflect.Value;
import java.lang.invoke.MethodHandle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads all that was written to a ByteBuf, since a decoder has usually consumed what was readable.
 */
final class NettyReader implements BufferReader {
  private static final int MOST_NESTING = 16;

  /** Where a class of buffers has its memory. */
  private enum Backing {
    HEAP,
    DIRECT,
    POOL,
    ANOTHER_BUFFER,
    COMPONENTS,
    UNKNOWN
  }

  private final ClassValue<Backing> backings =
      new ClassValue<>() {
        @Override
        protected Backing computeValue(Class<?> type) {
          return backingOf(type);
        }
      };

  /** The unchecked accessor, which still works at count 0. */
  private final ClassValue<MethodHandle> getters;

  private final Value writerIndex;
  private final Value count;
  private final Value capacity;
  private final Value borrowed;
  private final Value chunk;
  private final Value unwrapped;
  private final Value components;
  private final Value componentBuffer;

  NettyReader(Members members) {
    getters =
        new ClassValue<>() {
          @Override
          protected MethodHandle computeValue(Class<?> type) {
            MethodHandle getter =
                Objects.requireNonNull(members.method(type, "_getByte", int.class));
            return getter.asType(getter.type().changeParameterType(0, Object.class));
          }
        };
    writerIndex = BufferReader.optional("writerIndex", members);
    count = BufferReader.optional("refCnt()", members);
    capacity = BufferReader.optional("capacity()", members);
    borrowed = BufferReader.optional("doNotFree", members);
    chunk = BufferReader.optional("chunk", members);
    unwrapped = BufferReader.optional("unwrap()", members);
    components = BufferReader.optional("components", members);
    componentBuffer = BufferReader.optional("buf", members);
  }

  @Override
  public long size(Object buffer) {
    if (!hasMemory(buffer, 0)) {
      return 0;
    }
    return Math.min(
        Value.asNumber(writerIndex.of(buffer), 0), Value.asNumber(capacity.of(buffer), 0));
  }

  @Override
  public byte[] read(Object buffer, int length) {
    MethodHandle getByte = getters.get(buffer.getClass());
    byte[] bytes = new byte[length];
    try {
      for (int i = 0; i < length; i++) {
        bytes[i] = (byte) getByte.invokeExact(buffer, i);
      }
    } catch (Throwable e) {
      throw Members.unchecked(e);
    }
    return bytes;
  }

  /** Memory that Netty only borrows may have been freed by its owner. */
  private boolean hasMemory(Object buffer, int depth) {
    return switch (backings.get(buffer.getClass())) {
      case HEAP -> true;
      case DIRECT -> Objects.equals(borrowed.of(buffer), false);
      case POOL -> chunk.of(buffer) != null;
      case ANOTHER_BUFFER -> livesWithMemory(unwrapped.of(buffer), depth + 1);
      case COMPONENTS -> componentsLive(buffer, depth + 1);
      case UNKNOWN -> false;
    };
  }

  private boolean livesWithMemory(@Nullable Object buffer, int depth) {
    return buffer != null
        && depth < MOST_NESTING
        && Value.asNumber(count.of(buffer), 0) > 0
        && hasMemory(buffer, depth);
  }

  private boolean componentsLive(Object composite, int depth) {
    if (!(components.of(composite) instanceof Object[] all)) {
      return false;
    }
    for (Object component : all) {
      if (component != null && !livesWithMemory(componentBuffer.of(component), depth)) {
        return false;
      }
    }
    return true;
  }

  private static Backing backingOf(Class<?> type) {
    if (isA(type, "UnpooledHeapByteBuf") || isA(type, "EmptyByteBuf")) {
      return Backing.HEAP;
    }
    if (isA(type, "UnpooledDirectByteBuf")) {
      return Backing.DIRECT;
    }
    if (isA(type, "PooledByteBuf") || isA(type, "AdaptivePoolingAllocator$AdaptiveByteBuf")) {
      return Backing.POOL;
    }
    if (isA(type, "AbstractPooledDerivedByteBuf")
        || isA(type, "AbstractDerivedByteBuf")
        || isA(type, "WrappedByteBuf")
        || isA(type, "WrappedCompositeByteBuf")) {
      return Backing.ANOTHER_BUFFER;
    }
    return isA(type, "CompositeByteBuf") ? Backing.COMPONENTS : Backing.UNKNOWN;
  }

  private static boolean isA(Class<?> type, String name) {
    return BufferReader.descendsFrom(type, "netty.buffer." + name);
  }
}
