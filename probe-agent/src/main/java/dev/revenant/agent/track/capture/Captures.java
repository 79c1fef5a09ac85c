package dev.revenant.agent.track.capture;

import dev.revenant.agent.reflect.Members;
import dev.revenant.agent.send.Journal;
import dev.revenant.agent.wire.Note;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the first bytes of the buffers that died last. They are the user's data, so they leave the
 * JVM only with a hit.
 */
public final class Captures {
  private static final long MOST_MEMORY = 16 << 20;
  private static final int HEAP_PER_MEMORY = 32;
  private static final int OVERHEAD_BYTES = 56;

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Kept(long lifetime, long size, byte[] bytes) {}

  private final int mostBytes;
  private final NioReader nio;
  private final List<BufferReader> readers;

  /** By lifetime, so that a later one takes the place of an older. */
  private final AtomicReferenceArray<@Nullable Kept> slots;

  /** With 0 bytes, nothing is kept. */
  public Captures(int mostBytes, Members members) {
    this.mostBytes = mostBytes;
    nio = new NioReader(members);
    readers =
        mostBytes == 0
            ? List.of()
            : List.of(new NettyReader(members), new ArrowReader(members), nio);
    long memory = Math.min(MOST_MEMORY, Runtime.getRuntime().maxMemory() / HEAP_PER_MEMORY);
    slots =
        new AtomicReferenceArray<>(
            mostBytes == 0 ? 1 : 1 + (int) (memory / (mostBytes + OVERHEAD_BYTES)));
  }

  /** To be called by the one thread that is about to free the object's memory, under no lock. */
  public void beforeFree(long lifetime, Object object) {
    if (mostBytes > 0) {
      keep(lifetime, object);
    }
  }

  /** A ByteBuffer that goes back to a pool has no later moment of death. */
  public void beforeLastRelease(long lifetime, Object object) {
    if (mostBytes > 0 && object instanceof ByteBuffer buffer && nio.hasMemory(buffer)) {
      keep(lifetime, buffer);
    }
  }

  /** Puts what is kept of a zombie into the trace. */
  public void send(long lifetime, Journal journal) {
    Kept kept = slots.get(slotOf(lifetime));
    if (kept != null && kept.lifetime == lifetime) {
      journal.note(new Note.Captured(lifetime, kept.size, HexFormat.of().formatHex(kept.bytes)));
    }
  }

  private void keep(long lifetime, Object object) {
    try {
      for (BufferReader reader : readers) {
        long size = reader.size(object);
        if (size > 0) {
          byte[] bytes = reader.read(object, (int) Math.min(size, mostBytes));
          slots.set(slotOf(lifetime), new Kept(lifetime, size, bytes));
          return;
        }
      }
    } catch (RuntimeException | VirtualMachineError refused) {
      // The hit then has no bytes. Passing this on would cost the record of the death.
    }
  }

  private int slotOf(long lifetime) {
    return (int) (lifetime % slots.length());
  }
}
